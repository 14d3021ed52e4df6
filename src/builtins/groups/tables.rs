//! Multiplication tables, names for elements, and the class algebra.

use indexmap::{IndexMap, IndexSet};
use num_bigint::BigUint;

use crate::builtins::showing::names::{self, coset_legend, short_text, shown};
use crate::lang::naming::{GroupValue, Names, Naming};
use crate::lang::printer::brief;
use crate::lang::{Call, Distinct, Error, PAIR_BYTES, Result, Topic, Value, counted, fail, native};
use crate::limits::{self, CANONICAL_ORDER};
use algebra::arrange::Arrange;
use engine::group::Element;
use engine::table::words::WordTree;
use render::grid::Grid;
use render::palette::Fill;
use render::typesetting::label::Label;

fn products(g: &GroupValue, rows: &Value, columns: &Value) -> Result<Value> {
    let group = g.group()?;
    let cx = g.control();
    cx.reserve(limits::LISTED_CELLS.check_big(&(rows.length()? * columns.length()?))? * PAIR_BYTES)?;
    let rows = g.elements(rows)?;
    let columns = g.elements(columns)?;
    let row = |a: &Element| {
        cx.check()
            .map_err(Error::from)
            .and_then(|()| g.naming.list(&columns.iter().map(|b| group.mul(a, b)).collect::<Vec<_>>()))
    };
    Value::try_list(rows.iter().map(row), cx)
}

/// The number of the part of each element of a partition, with the elements in the order of the parts.
pub fn parts_of(g: &GroupValue, partition: &Value) -> Result<(IndexMap<Element, usize>, usize)> {
    let mut part_of = IndexMap::new();
    let parts = partition.items()?;
    for (k, part) in parts.iter().enumerate() {
        if !part.is_list() {
            return Err(Error::expected("a list of sets, such as (classes) or (lcosets H)", partition));
        }
        for x in g.elements(part)? {
            if part_of.insert(x.clone(), k).is_some_and(|other| other != k) {
                return Err(
                    Error::new(format!("not a partition: {} is in two of the sets", g.show(&x))).about(partition)
                );
            }
        }
    }
    Ok((part_of, parts.len()))
}

/// The elements, those of the partition's parts first.
pub fn in_blocks(g: &GroupValue, part_of: &IndexMap<Element, usize>) -> Result<Vec<Element>> {
    let others = g.group()?.elements(g.control())?.into_iter().filter(|x| !part_of.contains_key(x));
    Ok(part_of.keys().cloned().chain(others).collect())
}

/// The table of these rows by these columns, and the element that each of its texts but the last names.
/// A listed group multiplies as the table is written. Otherwise the products are worked out first.
pub fn product_grid<'a>(
    g: &'a GroupValue,
    rows: &[Element],
    columns: &[Element],
    name: &dyn Fn(&Value) -> Result<String>,
) -> Result<(Grid<'a>, Vec<Element>)> {
    let group = g.group()?;
    let cx = g.control();
    let cells = rows.len().saturating_mul(columns.len());
    let height = rows.len() + 1;
    let width = columns.len() + 1;
    // From a cell's row and column, and the numbers of their two elements, to the number of the product.
    type Product<'a> = Box<dyn Fn(usize, usize, u32, u32) -> u32 + 'a>;
    let (elements, heads, product): (Vec<_>, [Vec<u32>; 2], Product) =
        if group.order_within(cells.min(CANONICAL_ORDER)).is_some() {
            let listing = group.listing(cx)?;
            (
                group.elements(cx)?,
                [rows, columns].map(|side| listing.positions(side)),
                Box::new(|_, _, a, b| listing.table.mul(a, b)),
            )
        } else {
            let mut seen = IndexSet::new();
            let mut products = Vec::with_capacity(limits::LISTED_CELLS.check(cells)?);
            let heads = [rows, columns].map(|side| side.iter().map(|x| seen.insert_full(x.clone()).0 as u32).collect());
            for a in rows {
                cx.check()?;
                products.extend(columns.iter().map(|b| seen.insert_full(group.mul(a, b)).0 as u32));
            }
            (seen.into_iter().collect(), heads, Box::new(move |row, column, _, _| products[row * (width - 1) + column]))
        };
    let mut texts = elements
        .iter()
        .map(|x| cx.check().map_err(Error::from).and_then(|()| name(&g.name(x)?)))
        .collect::<Result<Vec<_>>>()?;
    texts.push(String::new());
    let corner = elements.len();
    let cell = move |row: usize, column: usize| match (row, column) {
        (0, 0) => corner,
        (0, _) => heads[1][column - 1] as usize,
        (_, 0) => heads[0][row - 1] as usize,
        _ => product(row - 1, column - 1, heads[0][row - 1], heads[1][column - 1]) as usize,
    };
    Ok((Grid::new(texts, height, width, cell), elements))
}

/// What a cell of a multiplication table is.
pub fn product(row: &str, column: &str) -> String {
    format!("{row} · {column}")
}

fn show_table(c: &mut Call) -> Result<Value> {
    let g = if c.args.is_empty() { c.group()? } else { c.group_around(&[&c.args[0], &c.args[1]])? };
    let whole = [g.clone().into(), g.clone().into()];
    let sides = if c.args.is_empty() { &whole } else { c.args };
    limits::SHOWN_CELLS.check_big(&(sides[0].length()? * sides[1].length()?))?;
    let (part_of, count) = c.option("by").map(|partition| parts_of(&g, partition)).transpose()?.unwrap_or_default();
    let omitted = c
        .option("omit-identity")
        .filter(|omit| omit.is_true())
        .map(|_| g.group().map(|group| group.identity()))
        .transpose()?;
    let side = |side: &Value| -> Result<Vec<Element>> {
        let elements = if c.args.is_empty() { in_blocks(&g, &part_of)? } else { g.elements(side)? };
        Ok(elements.into_iter().filter(|x| Some(x) != omitted.as_ref()).collect())
    };
    let (mut grid, elements) =
        product_grid(&g, &side(&sides[0])?, &side(&sides[1])?, &|name| short_text(name, g.control()))?;
    if c.option("to").is_some() || c.lisp.host.display.is_some() {
        grid.labels = elements.iter().map(|x| names::label(&g.name(x)?, g.control())).collect::<Result<_>>()?;
        grid.hover = Some(product);
    } else if let Some(legend) = coset_legend(&g.name(&g.group()?.identity())?)? {
        grid.below = vec![String::new(), legend];
    }
    if count > 0 {
        grid.fills = elements.iter().map(|x| part_of.get(x).map(|&part| Fill::new(part, count))).collect();
    }
    c.show(&grid)
}

fn label(c: &mut Call) -> Result<Value> {
    let g = c.group()?;
    let items = c.args[0].items()?;
    if items.len() % 2 == 1 {
        return Err(Error::new(format!(
            "names and elements come in pairs, but {} is left over",
            brief(&items[items.len() - 1])
        ))
        .about(&c.args[0]));
    }
    let listing = g.group()?.listing(c.cx())?;
    let mut names: IndexMap<u32, Value> = IndexMap::new();
    for pair in items.chunks(2) {
        if let Some(other) = names.insert(listing.position(&g.element(&pair[1])?), pair[0].clone()) {
            return Err(Error::new(format!(
                "{} is named twice: {} and {}",
                brief(&pair[1]),
                brief(&other),
                brief(&pair[0])
            ))
            .about(&pair[1]));
        }
    }
    let identity = listing.table.identity;
    if !names.contains_key(&identity) {
        names.shift_insert(0, identity, Value::symbol("E"));
    }
    for (x, old) in listing.table.elements().zip(g.list()?.iter()) {
        names.entry(x).or_insert_with(|| old.clone());
    }
    let mut labels = Distinct::default();
    for (&x, name) in &names {
        if let Some((&first, _)) = labels.insert(name, c.cx())?.and_then(|earlier| names.get_index(earlier)) {
            let [first, second] = [first, x].map(|x| g.show(&listing.element(x)));
            let message = format!("the name {} would stand for both {first} and {second}", brief(name));
            return Err(Error::new(message).about(name));
        }
    }
    let gens = listing.positions(g.generators()?);
    let table = listing.table.renumbered(names.keys().copied().collect(), &gens);
    let gens = gens.iter().filter_map(|g| names.get_index_of(g)).map(|at| Element::Index(at as u32)).collect();
    Ok(GroupValue::with_generators(Naming::new(Names::Labels(labels), &c.lisp.control), table.into(), gens).into())
}

fn label_by_words(c: &mut Call) -> Result<Value> {
    let g = c.group()?;
    let mut letters = IndexSet::new();
    for letter in c.args[0].listed()?.iter() {
        match letter {
            Value::Symbol(name) | Value::Text(name)
                if !name.is_empty() && !name.contains(['^', '*']) && letters.insert(name.to_string()) => {}
            _ => return Err(Error::expected("a new name, without ^ or *, for each generator", letter)),
        }
    }
    let listing = g.group()?.listing(c.cx())?;
    let gens = listing.positions(g.generators()?);
    if gens.len() != letters.len() {
        fail!(
            "there are {} for {}: {}",
            counted(letters.len(), "name"),
            counted(gens.len(), "generator"),
            brief(&g.generator_names()?)
        );
    }
    let tree = WordTree::new(&listing.table, &gens, c.cx())?;
    let table = listing.table.renumbered(tree.elements.clone(), &gens);
    let index = |g: &u32| tree.elements.iter().position(|x| x == g).expect("a generator has a word") as u32;
    let letters = letters.into_iter().zip(gens.iter().map(index)).collect();
    Ok(GroupValue::named_by_words(table, tree, letters, &c.lisp.control).into())
}

/// The place among the classes of a class, or of the class of an element.
fn class_number(g: &GroupValue, class: &Value) -> Result<usize> {
    let group = g.group()?;
    let cx = g.control();
    if let Some(x) = g.read(class)? {
        return Ok(group.class_number(&x, cx)?);
    }
    let number = group.class_number(&g.element(&class.representative()?)?, cx)?;
    let whole = crate::lang::naming::SetValue::elements(&g.naming, "class", group.classes(cx)?.list[number].clone());
    let is_it = match class.is_plain_list() {
        true => {
            class.length()? == whole.length()?
                && g.elements(class)?.into_iter().collect::<IndexSet<_>>()
                    == g.elements(&whole)?.into_iter().collect::<IndexSet<_>>()
        }
        false => crate::lang::equal(class, &whole, cx)?,
    };
    if is_it { Ok(number) } else { Err(Error::expected("a conjugacy class of the group", class)) }
}

fn class_product(c: &mut Call) -> Result<Value> {
    let g = c.group()?;
    let mut pair = [class_number(&g, &c.args[0])?, class_number(&g, &c.args[1])?];
    let classes = &g.group()?.classes(c.cx())?.list;
    pair.arrange_by_key(|&k| &classes[k].size);
    Ok(g.group()?.class_products(pair[0], &pair[1..], c.cx())?.swap_remove(0).into())
}

fn show_class_algebra(c: &mut Call) -> Result<Value> {
    let g = c.group()?;
    let algebra = g.group()?.class_algebra(c.cx())?;
    let classes = &g.group()?.classes(c.cx())?.list;
    let name = |k: usize| format!("K{}", k + 1);
    let sum = |counts: &Vec<BigUint>| {
        let terms = counts.iter().enumerate().filter(|(_, count)| count.bits() > 0);
        terms
            .map(|(k, count)| if count.bits() == 1 { name(k) } else { format!("{count}{}", name(k)) })
            .collect::<Vec<_>>()
            .join(" + ")
    };
    let mut rows = vec![[String::new()].into_iter().chain((0..classes.len()).map(name)).collect::<Vec<_>>()];
    rows.extend(algebra.iter().enumerate().map(|(k, row)| [name(k)].into_iter().chain(row.iter().map(sum)).collect()));
    let legend = classes.iter().enumerate().map(|(k, class)| {
        format!("{}: the class of {}, of size {}", name(k), g.show(&class.representative()), class.size)
    });
    let grid = Grid::of_rows(rows, 1);
    let labels = grid.texts.iter().map(|text| Label::formula(text)).collect();
    c.show(&Grid { labels, below: [String::new()].into_iter().chain(legend).collect(), ..grid })
}

fn show_chain(c: &mut Call) -> Result<Value> {
    let mut rows = vec![["i", "order", "generators", "stripped", "point", "orbit"].map(String::from).to_vec()];
    for row in crate::builtins::permutations::actions::chain_table(c)?.iter() {
        rows.push(row.iter().map(|cell| shown(cell, c.cx())).collect::<Result<_>>()?);
    }
    c.show(&Grid { right_aligned: true, ..Grid::of_rows(rows, 1) })
}

pub const TOPIC: Topic = Topic {
    name: "tables",
    summary: "Multiplication tables, names for elements, and the class algebra",
    prelude: "",
    functions: &[
        native(
            "products [G] rows columns",
            "For each element of `rows`, its products with the elements of `columns`.",
            "(products (D4) '(A R) '(A R)) => ((A2 RA3) (RA E))",
            |c| products(&*c.group_around(&[&c.args[0], &c.args[1]])?, &c.args[0], &c.args[1]),
        ),
        native(
            "cayley-table [G]",
            "The whole multiplication table, as a list of rows.",
            "(cayley-table (integers-mod 2)) => ((0 1) (1 0))",
            |c| c.group().and_then(|g| products(&g, &g.clone().into(), &g.clone().into())),
        )
        .known_as("multiplication table; group table; table; MultiplicationTable(G) => (cayley-table G)"),
        native(
            "show-table [G] [rows columns] [:by sets] [:omit-identity true] [:width n] [:to file]",
            "Prints a table, in panels that fit. `:by` colours it by cosets, classes or any partition, and sorts a \
             whole table into those blocks.",
            "(show-table (units-mod 6)) =>   │ 1  5\n──┼─────\n1 │ 1  5\n5 │ 5  1",
            show_table,
        )
        .known_as(
            "multiplication table; cayley table; table; print table; ShowMultiplicationTable(G) => (show-table G)",
        ),
        native(
            "label [G] names",
            "The same group under the names of the list `(name element …)`, in that order. An unnamed identity comes \
             first, as `E`; other elements keep their names, and come last.",
            "(label (cyclic 3) '(r (1,2,3) s (1,3,2))) => (E r s)",
            label,
        )
        .known_as("rename; relabel; name elements"),
        native(
            "label-by-words [G] letters",
            "The same group, with a letter for each generator and each element named by its shortest word. The \
             identity is `e`.",
            "(label-by-words (dihedral 3) '(r s)) => (e r s r^2 rs sr)",
            label_by_words,
        ),
        native(
            "class-product [G] K L",
            "How often each element of each class appears in the product of two classes, in the order of `classes`.",
            "(with (symmetric 3) (class-product (class-of (1,2)) (class-of (1,2)))) => (3 0 3)",
            class_product,
        ),
        native(
            "class-algebra [G]",
            "The class product of every two classes.",
            "(class-algebra (cyclic 2)) => (((1 0) (0 1)) ((0 1) (1 0)))",
            |c| c.ask(|group, cx| group.class_algebra(cx)),
        ),
        native(
            "show-class-algebra [G] [:width n] [:to file]",
            "Prints the class products as sums, such as `2K1 + K3`.",
            "(show-class-algebra (cyclic 2)) =>    │ K1  K2\n───┼───────\nK1 │ K1  K2\nK2 │ K2  K1\n\nK1: the class \
             of (), of size 1\nK2: the class of (1,2), of size 1",
            show_class_algebra,
        ),
        native(
            "show-chain [G] [:width n] [:to file]",
            "Prints `chain-table`.",
            "(show-chain (cyclic 2)) => i │ order  generators  stripped  point  \
             orbit\n──┼──────────────────────────────────────────\n0 │     2           1         1      1      2\n1 \
             │     1           2         0",
            show_chain,
        )
        .known_as("stabilizer chain; StabChain"),
    ],
};
