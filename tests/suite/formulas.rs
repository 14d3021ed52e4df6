//! Formulas: when an input is one, that both ways of writing one agree, and that values come back from their LaTeX.

use proptest::prelude::*;

use crate::support::{ask, for_all, grp, session, small_group};

#[test]
fn what_was_lisp_is_lisp_still() {
    let programs = [
        ("(define x 3) x", "3\n"),
        ("(define x 3)\n|x|", "3\n"),
        ("(define(f x) x) (f 1) f", "#<function f>\n"),
        ("(define S4 5)\nS4", "5\n"),
        ("(1 2)(2 3)", "(1,2,3)\n"),
        ("'|a\nb|", "|a\\nb|\n"),
        ("2 + 3", "3\n"),
        ("(define (f) (math \"|\")) (define (math text) 'own) (f)", "own\n"),
    ];
    for (code, printed) in programs {
        assert_eq!(grp(&["-e", code], "").out, printed, "{code}");
    }
}

#[test]
fn lines_of_lisp_and_formulas_run_in_turn() {
    let lines = "G := U(20) ; units\n|G|\n(define H\n  (hull '(9)))\nH <= G\n{x in G | x^2 = 1}\nZ(G)'\n(order H)\n";
    assert_eq!(grp(&[], lines).out, "8\ntrue\n(1 9 11 19)\n(1)\n2\n");
    assert_eq!(grp(&["-e", lines], "").out, "2\n");
    let run = grp(&["-e", "(print 'early)\n{x in S3 | }"], "");
    assert!(run.out.is_empty() && run.notes.contains("-e:2:12"), "{run:?}");
}

#[test]
fn a_transcript_has_formulas_as_a_script_does() {
    let run = grp(&[], "G := D3\n|G|\n_ + 1\n(save-transcript \"t.grp\")\n(use true)\n(load \"t.grp\")\n");
    assert_eq!(run.out, "6\n7\n7\n", "{}", run.notes);
}

#[test]
fn a_convention_is_stated_once_and_only_where_it_matters() {
    let notes = |lines: &str| grp(&[], lines).notes.lines().count();
    assert_eq!(notes("|D8|\n|D6|\n"), 1);
    assert_eq!(notes("|(1 2)(2 3)|\n|(1 3)(2 3)|\n"), 1);
    assert_eq!(notes("|D5|\n|(1 2)(3 4)|\nin U(8): 3*5\nG := Z12\n|G|*5*7 + 13\n"), 0);
    assert_eq!(notes("G := D3\na := r\n|a|\nG := D5\n|a|\n"), 1);
    assert_eq!(notes("G := Z12\n5 + 9\n7 + 8\n"), 1);
}

#[test]
fn a_label_is_not_cut_at_a_variable() {
    let mut session = session();
    ask(&mut session, "(use (D4)) (define (f A) (math \"RA\"))");
    assert!(session.run("(f 'A2)").unwrap_err().message().starts_with("RA could be the element"));
}

#[test]
fn an_error_points_into_the_formula() {
    let places = [
        (r#"(math "|S4| + |nothing|")"#, 16),
        (r#"(math "\\mathbb{Z}_6 \\cong \\mine")"#, 29),
        (r#"(math "in U(8): 3*5*2")"#, 21),
        ("|<a,b | a^2, c>|", 14),
        ("S₄/⟨(1 2)⟩", 4),
    ];
    for (code, column) in places {
        assert_eq!(session().run(code).unwrap_err().position(), Some((1, column)), "{code}");
    }
}

#[test]
fn length_and_nesting_have_limits() {
    let chain = format!("1{}", " - 1".repeat(2000));
    let chained = (0..25).fold("1".to_string(), |inner, _| format!("(0 < {inner} < 2)"));
    for formula in ["(".repeat(9000), "|".repeat(9000), "not ".repeat(9000), "-".repeat(4000) + "1", chain, chained] {
        let error = session().run(&format!("(math {formula:?})")).unwrap_err();
        assert!(error.message().starts_with("too large"), "{}", error.message());
    }
}

/// A group, and two of its elements.
const SETTINGS: [(&str, [&str; 2]); 8] = [
    ("S4", ["(1 2 3)", "(1,4)(2,3)"]),
    ("U(21)", ["2", "13"]),
    ("Z12", ["8", "3"]),
    ("D6", ["r", "rs"]),
    ("Q8", ["i", "(-1)"]),
    ("Z4 x Z6", ["(1,2)", "(2,3)"]),
    ("SL(2,3)", ["[[1,1],[0,1]]", "[[0,-1],[1,0]]"]),
    ("U(8) x D3", ["(3,r)", "(5,s)"]),
];

/// In these, `A` and `B` stand for the two elements, `a` is a variable with the first, and `H` one with a subgroup.
fn element() -> impl Strategy<Value = String> {
    let leaf = prop::sample::select(vec!["A", "B", "a", "e"]).prop_map(String::from);
    leaf.prop_recursive(2, 6, 2, |inner| {
        let forms = vec!["(X)*(Y)", "(X)(Y)", "(X)^2", "(X)^-1", "[X,Y]", "X + Y", "(X)^|Y|", "2(X)", "X - (Y)"];
        (prop::sample::select(forms), inner.clone(), inner)
            .prop_map(|(form, x, y)| form.replace('X', &x).replace('Y', &y))
    })
}

fn question() -> impl Strategy<Value = String> {
    let forms = "X;|X|;|X| + 13;<X>;<X,Y>;(X)H;H(X);X + H;|(X)H|;X = Y;X in H;X in <Y>;(X)H = H(Y);<X> <= H;<X> normal G;\
                 H ∩ <X>;[G : <X>];{X,Y};{X,Y} = {Y,e};{g in G | g(X) = (X)g};{g^2 | g in <X>};|G/<X>|;C_G(X);H<X>;X = 1";
    let forms: Vec<_> = forms.split(';').collect();
    (prop::sample::select(forms), element(), element()).prop_map(|(form, x, y)| form.replace('X', &x).replace('Y', &y))
}

/// At top level the kinds of the values are known, and within a form they are not.
#[test]
fn plain_functions_and_by_kind_give_the_same() {
    let answered = std::cell::Cell::new(0);
    for_all(1500, (prop::sample::select(SETTINGS.to_vec()), question()), |((group, [a, b]), question)| {
        let mut session = session();
        ask(&mut session, &format!("G := {group}\na := {a}\nH := <{b}>"));
        let formula = question.replace('A', a).replace('B', b);
        let [plain, by_kind] = ["(math {})", "(begin (math {}))"].map(|code| {
            let value = session.run(&code.replace("{}", &format!("{formula:?}")));
            // A subgroup may come with other generators.
            let listed = |printed: String| match printed.starts_with("(group") {
                true => ask(&mut session, &format!("(elements {printed})")),
                false => printed,
            };
            value.map(listed).map_err(|error| error.message().to_string())
        });
        answered.set(answered.get() + usize::from(plain.is_ok() && by_kind.is_ok()));
        // What knows less may find two readings.
        if !by_kind.as_ref().is_err_and(|message| message.contains("could be")) {
            assert_eq!(plain.ok(), by_kind.ok(), "in {group}: {formula}");
        }
    });
    assert!(answered.get() > 700, "{}", answered.get());
}

#[test]
fn a_value_is_read_back_from_its_latex() {
    let named = [
        "(D 6)",
        "(U 35)",
        "(Z 12)",
        "(quaternion)",
        "(sl 2 5)",
        "(gl 2 4)",
        "(dicyclic 3)",
        "(direct-product (Z 4) (D 3))",
    ];
    let groups = prop_oneof![small_group(), prop::sample::select(named.to_vec()).prop_map(String::from)];
    for_all(120, (groups, 0..1000), |(group, seed)| {
        let mut session = session();
        ask(
            &mut session,
            &format!(
                "(use {group}) (seed {seed}) (define g (random-element)) (define S (hull (list (random-element))))"
            ),
        );
        for (value, same) in
            [("g", "equal"), ("(inverse g)", "equal"), ("S", "same*"), ("(* g S)", "same*"), ("(class-of g)", "same*")]
        {
            let latex = ask(&mut session, &format!("(latex {value})"));
            assert_eq!(ask(&mut session, &format!("({same} (math {latex}) {value})")), "true", "{group}: {latex}");
        }
    });
    for_all(100, (-99..99, 1..30, -9..9, 1..25), |(a, b, c, n)| {
        let number = format!("(+ (/ {a} {b}) (* {c} (root-of-unity {n})))");
        let latex = ask(&mut session(), &format!("(latex {number})"));
        assert_eq!(ask(&mut session(), &format!("(= (math {latex}) {number})")), "true", "{latex}");
    });
}

#[test]
fn no_text_makes_a_formula_panic() {
    let pieces = "( ) [ ] { } < > | ⟨ ⟩ , : := = <= >= ≅ ∩ ∪ * / x × + - ^ ^* ' ! _ ² ⁻¹ ₄ … √ \" ; \\ \\{ \\} \\frac \\mathbb \\begin{pmatrix} \
                  & \\\\ \\end{pmatrix} \\sqrt \\bar $ in not is and mod normal for all G H a e r s sr aH HxH S3 D4 Z Z6 U C N C_G GL GL_2 Q8 ker \
                  order σ ζ3 0 1 2 12 1.5 (1,2) (123) (1 () \t \n é \u{305} T";
    let piece = (prop::sample::select(pieces.split(' ').collect::<Vec<_>>()), any::<bool>());
    let cases = 3000 * std::env::var("GRP_FUZZ").map_or(1, |times| times.parse().unwrap());
    let session = std::cell::RefCell::new(session());
    for_all(cases, prop::collection::vec(piece, 1..8), |pieces| {
        let text: String =
            pieces.iter().flat_map(|&(piece, is_spaced)| [piece, if is_spaced { " " } else { "" }]).collect();
        let session = &mut session.borrow_mut();
        ask(session, "(use (D 4)) (define G T) (define H (center)) (define a 'r)");
        let string = format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\""));
        for code in [text.clone(), format!("(math {string})"), format!("(list (math {string}))")] {
            if let Err(error) = session.run(&code) {
                assert!(!error.to_string().is_empty(), "{code}");
            }
        }
    });
}
