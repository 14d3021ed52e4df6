//! Looking and learning: the declarations. The work is in `describe`, `explain` and `pictures`.

use super::{describe, explain, explore, motions, pictures, report, transcripts};
use crate::builtins::presented;
use crate::lang::{Call, Result, Topic, Value, native};
use render::typesetting::text::definition;

fn describe(c: &mut Call) -> Result<Value> {
    const HEADING_COLUMN: usize = 16;
    let measure = c.lisp.host.measure(usize::MAX);
    for (heading, fact) in describe::facts(&*c.group()?)? {
        c.lisp.host.out.write_all(definition(heading, &fact, HEADING_COLUMN, measure).as_bytes())?;
    }
    Ok(Value::Void)
}

pub const TOPIC: Topic = Topic {
    name: "learning",
    summary: "Descriptions, shown working and pictures",
    prelude: "",
    functions: &[
        native(
            "describe [G]",
            "One screen on the group. It leaves out what would take long, and says so.",
            "(describe (quaternion)) => order           8 = 2^3\nname            Q8, (small-group 8 \
             4)\ngenerators      (i j)\nproperties      not abelian, nilpotent of class 2, not simple\ncentre          \
             order 2: (1 -1)\ncomposition     C2 (3 times)\nclass equation  8 = 1 + 1 + 2 + 2 + 2, 5 classes\nelement \
             orders  1 of order 1, 1 of order 2, 6 of order 4",
            describe,
        ).or_presented(presented::showing::describe)
        .known_as("info; summary; about; properties; class equation"),
        native(
            "explain form",
            "Shows the textbook's working for a call, and then gives its value: for products, `hull`, cosets, \
             classes, `normal?`, `factorgroup`, `strip`, `orbit`, `stabilizer`, `count-colorings`, `inner-product`, \
             `decompose`, `order`, `elem`, `sylow`, `sylow-numbers`, `isomorphic?`, `derived-series` and `finite?`.",
            "(explain (* (1,2) (2,3))) => The factor on the right acts first.\nFollow each point through (2,3), then \
             (1,2):\n  1 → 1 → 2\n  2 → 3 → 3\n  3 → 2 → 1\nJoining each point to where it ends gives \
             (1,2,3).\n(1,2,3)",
            explain::explain,
        )
        .known_as("why; steps; show working; trace"),
        native(
            "sylow-numbers n",
            "For each prime that divides an order, up to 10^15, how many Sylow subgroups the theorems allow. `explain` draws the \
             usual conclusions.",
            "(sylow-numbers 12) => ((2 (1 3)) (3 (1 4)))",
            explain::reasons::sylow_numbers,
        ),
        native(
            "show-lattice [G] [:width n] [:to file]",
            "Prints the subgroups, each with those just below it. Past 40 subgroups, it prints their classes.",
            "(show-lattice (integers-mod 4)) =>    │ name           normal  just \
             above\n───┼──────────────────────────────────\nH3 │ C4    ⟨1⟩      yes     H2\nH2 │ C2    ⟨2⟩      \
             yes     H1\nH1 │ C1    order 1  yes",
            pictures::show_lattice,
        )
        .known_as("subgroup lattice; lattice; hasse diagram; LatticeSubgroups(G) => (show-lattice G)"),
        native(
            "draw-lattice [G] [path] [:title text] [:highlight set]",
            "Draws the subgroup lattice, as `.svg`, `.tex` or `.dot`. Past 40 subgroups, a node is a class. \
             What is highlighted is a subgroup, or a list of them.",
            "(draw-lattice (D4) \"lattice.svg\") => ",
            pictures::draw_lattice,
        )
        .known_as("subgroup lattice; hasse diagram; subgroup diagram"),
        native(
            "draw-cayley-graph [G] [path] [:generators list] [:title text] [:highlight set] [:radius r]",
            "Draws the Cayley graph, as `.svg`, `.tex` or `.dot`, with an arrow from x to x·g for each generator g. Unless \
             some are given, it picks those that give the fewest crossings. An infinite group is drawn to a radius.",
            "(draw-cayley-graph (D4) \"graph.svg\" :generators '(R RA)) => ",
            pictures::draw_cayley_graph,
        ).or_presented(presented::showing::draw_cayley_graph)
        .known_as("cayley graph; cayley diagram; graph"),
        native(
            "draw-cycle-graph [G] [path] [:title text] [:highlight set]",
            "Draws the cycle graph, as `.svg`, `.tex` or `.dot`: a polygon through the powers of an element, for each maximal \
             cyclic subgroup.",
            "(draw-cycle-graph (quaternion) \"cycles.svg\") => ",
            pictures::draw_cycle_graph,
        )
        .known_as("cycle diagram"),
        native(
            "draw-table [G] [path] [:by sets] [:title text] [:highlight set]",
            "Draws the multiplication table as `.svg` or `.tex`, coloured by element, or in blocks by cosets, classes or any \
             partition.",
            "(with (D4) (draw-table \"table.svg\" :by (lcosets (center)))) => ",
            pictures::draw_table,
        ),
        native(
            "draw-map f [path] [:title text]",
            "Draws a homomorphism as `.svg` or `.tex`: its kernel and its other fibres, each with an arrow to its image.",
            "(draw-map (quotient-map (D 4) '(e r^2)) \"map.svg\") => ",
            motions::draw_map,
        ),
        native(
            "draw-symmetry [G] g [path] [:solid name] [:title text]",
            "Draws a labelled polygon or solid before and after g, as `.tex`, or as `.svg`, in which it moves. The group \
             is cyclic or dihedral, or as `polyhedron` gives it. `:solid` chooses among solids that it moves alike.",
            "(draw-symmetry (D 5) 'rs \"flip.svg\") => ",
            motions::draw_symmetry,
        )
        .known_as("animate; animation"),
        native(
            "explore [G] [path]",
            "Writes one HTML page, which works offline, on which the lattice, the Cayley graph, the table and the classes \
             all show the subgroup or the elements that are picked.",
            "(explore (D 4) \"d4.html\") => ",
            explore::explore,
        )
        .known_as("interactive; group explorer"),
        native(
            "plot series [path] [:title text] [:x-label text] [:y-label text]",
            "Draws one series or a list of them as `.svg` or `.tex`. A series is a list of points `(x y)`, or of numbers, and \
             may start with its name.",
            "(plot '((\"squares\" (1 1) (2 4) (3 9)) (\"doubles\" (1 2) (2 4) (3 6))) \"plot.svg\") => ",
            pictures::plot,
        )
        .known_as("chart; graph"),
        native(
            "report [G] [path]",
            "Writes one HTML page with the description, the pictures, the classes and the character table.",
            "(report (D4) \"d4.html\") => ",
            report::report,
        ),
        native(
            "save-transcript path",
            "Writes the inputs that have succeeded, as a script that runs again.",
            "(save-transcript \"today.grp\") => ",
            transcripts::save_transcript,
        ),
    ],
};
