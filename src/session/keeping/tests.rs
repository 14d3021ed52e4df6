use algebra::random::Random;

use crate::lang::printer;
use crate::lang::saving::{Changes, Keeper};
use crate::session::Session;

/// A session that is kept after each input, as the page's is.
#[derive(Default)]
struct Kept {
    session: Session,
    keeper: Keeper,
    file: Vec<u8>,
}

impl Kept {
    fn run(&mut self, code: &str) -> (String, Changes) {
        let answer = answer(&mut self.session, code);
        let changes = self.session.keep(&mut self.keeper).unwrap();
        if changes.is_whole {
            self.file.clear();
        }
        self.file.extend(&changes.bytes);
        (answer, changes)
    }

    /// Gives the variables that were left out.
    fn reload(&mut self) -> Vec<String> {
        self.session = Session::new();
        let (keeper, left_out) = self.session.restore(&self.file).unwrap();
        self.keeper = keeper;
        left_out
    }
}

fn answer(session: &mut Session, code: &str) -> String {
    session.run(code).unwrap_or_else(|error| format!("Error: {}", error.message())).trim_end().into()
}

fn variables(session: &Session) -> Vec<(String, String)> {
    let printed = |(name, value)| (String::from(name), printer::whole(value, session.control()).ok().unwrap());
    let mut all: Vec<_> = session.lisp.user_definitions().map(printed).collect();
    all.sort();
    all
}

const START: &str = "(define a 1) (define b ()) (define d (dict)) (define e d) (define f car) (define G (D4))
    (define H G) (define x (unit G)) (define (counter) (let ((n 0)) (lambda () (set! n (+ n 1)) n))) (define c (counter))";

const GROUPS: [&str; 16] = [
    "(symmetric 4)",
    "(group (10,30,50) (10,30)(7,8))",
    "(D4)",
    "(quaternion)",
    "(integers-mod 12)",
    "(units-mod 21)",
    "(gl 2 3)",
    "(sl 2 4)",
    "(matrix-group '(((0 -1) (1 0)) ((1 0) (0 -1))))",
    "(presentation \"<a,b | a^2, b^3, (ab)^3>\")",
    "(dicyclic 3)",
    "(direct-product (quaternion) (symmetric 3))",
    "(let ((S (symmetric 4))) (factorgroup S (socle S)))",
    "(small-group 16 7)",
    "(point-group \"C3v\")",
    "(group-from-rule '(e p q r) (lambda (u v) (cond ((eq u 'e) v) ((eq v 'e) u) ((eq u v) 'e) (true (car (remove u (remove v '(p q r))))))))",
];

const INPUTS: [&str; 45] = [
    "(define a (random 1 1000000))",
    "(define a (list (/ 7 -12) (expt 3 90) (- (expt 2 64)) 2.5 -0.0 \"é\\n\" :key '|a b| (1,700)(2,3,4) true false))",
    "(define a (+ (root-of-unity 5) (/ (root-of-unity 12) 7)))",
    "(define b (cons a b))",
    "(define b (append b (range 1 5)))",
    "(define b (if (null b) b (cdr b)))",
    "(put! d (random 1 6) a)",
    "(put! e (list 'k x) b)",
    "(put! d 'f (let ((own d)) (lambda () (length (keys own)))))",
    "((get e 'f))",
    "(define d (dict 1 2))",
    "(define e d)",
    "(list (keys d) (keys e) (eq d e) (eq a b))",
    "(define c (counter))",
    "(define f c)",
    "(list (c) (f))",
    "(define f (let ((was a)) (lambda more (list was a more))))",
    "(define f (let again ((n 3)) (lambda () (if (= n 0) 'end ((again (- n 1)))))))",
    "(define f sum)",
    "(define (length xs) 'mine)",
    "(seed 5)",
    "(put! d (gensym) (match b ((cons p _) `(first ,p)) (_ 'none)))",
    "(use G)",
    "(use H)",
    "(list (order) (gelements))",
    "(define x (random-element G))",
    "(define x (random-element H))",
    "(define H (hull G (list (random-element G))))",
    "(define H (center G))",
    "(list (index G H) (order G x) (with G (* x x)) (generators G) (generators H))",
    "(define a (last (lcosets G H)))",
    "(define a (dblcosets G H H))",
    "(define a (class-of G x))",
    "(define a (sylow-subgroups G 2))",
    "(list (elem x a) (length a))",
    "(define a (last (characters G)))",
    "(decompose (tensor a a))",
    "(define f (quotient-map G (center G)))",
    "(define f (homomorphism G G (generators G) (map (lambda (g) (conjugate G x g)) (generators G))))",
    "(list (f x) (order (kernel f)))",
    "(define a (gelements G))",
    "(order (hull a))",
    "(begin (put! d 0 'before) (set! a 'failed) (car 5))",
    "(lesson 1)",
    "(next)",
];

#[test]
fn a_reload_changes_no_variable_and_no_later_answer() {
    let mut succeeded = [false; INPUTS.len()];
    for seed in 0..48 {
        let mut random = Random::seeded(seed);
        let (mut unbroken, mut kept) = (Session::new(), Kept::default());
        let mut story = String::new();
        for step in 0..60 {
            let choice = random.below(INPUTS.len());
            let code = match step {
                0 => START.into(),
                1 | 30 => format!(
                    "(define G {}) (define H G) (define x (last (gelements G)))",
                    GROUPS[random.below(GROUPS.len())]
                ),
                _ => INPUTS[choice].into(),
            };
            story += &format!("{code}\n");
            let wanted = answer(&mut unbroken, &code);
            assert_eq!(kept.run(&code).0, wanted, "\n{story}");
            assert!(code == INPUTS[choice] || !wanted.starts_with("Error"), "{code}: {wanted}");
            succeeded[choice] |= code == INPUTS[choice] && (!wanted.starts_with("Error") || code.contains("(car 5)"));
            if random.below(3) == 0 {
                story += "; reload\n";
                assert!(kept.reload().is_empty());
                assert_eq!(variables(&kept.session), variables(&unbroken), "\n{story}");
            }
        }
        let mut loaded = Session::new();
        loaded.lisp.load_session(&unbroken.lisp.save_session().ok().unwrap()).ok().unwrap();
        assert_eq!(variables(&loaded), variables(&unbroken), "\n{story}");
    }
    let idle: Vec<_> = INPUTS.iter().zip(succeeded).filter(|(_, has)| !has).map(|(code, _)| code).collect();
    assert!(idle.is_empty(), "these always fail, and so test nothing: {idle:#?}");
}

#[test]
fn a_large_value_is_written_once() {
    let mut kept = Kept::default();
    assert!(kept.run("(define big (range 1 200000)) (define d (tally big)) (define t (dict))").1.bytes.len() > 400_000);
    kept.run("(map (lambda (n) (put! t n n)) big) 0");
    for is_reloaded in [false, true] {
        if is_reloaded {
            kept.reload();
        }
        for code in ["(define n 1)", "(define same big)", "(define longer (cons 0 big))", "(put! t 7 (random 1 99))"] {
            assert!(kept.run(code).1.bytes.len() < 200, "{code}");
        }
        assert!(kept.run("(length big)").1.bytes.is_empty());
    }
}

#[test]
fn replaced_values_do_not_pile_up() {
    let mut kept = Kept::default();
    let one = kept.run("(define big (range 1 200000))").1.bytes.len();
    (0..12).for_each(|_| _ = kept.run("(define big (reverse big))"));
    assert!(kept.file.len() < 4 * one);
    kept.reload();
    assert_eq!(kept.run("(list (car big) (length big))").0, "(1 200000)");
}

#[test]
fn what_is_too_large_is_named_and_the_rest_is_kept() {
    let mut kept = Kept::default();
    let doubled = "(fold (lambda (text n) (string text text)) \"x\" (range 1 26))";
    let (_, changes) = kept.run(&format!("(define huge 1) (define huge {doubled}) (define small 2)"));
    assert_eq!(changes.left_out, ["huge"]);
    assert!(changes.changed.contains(&"small".into()));
    assert_eq!(kept.reload(), ["huge"]);
    assert_eq!(kept.run("small").0, "2");
    assert!(kept.run("huge").0.contains("not defined"));
}
