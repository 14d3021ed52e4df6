//! What the tests share.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::Once;

use proptest::prelude::*;
use proptest::test_runner::{Config, RngAlgorithm, TestRng, TestRunner};

pub const GRP: &str = env!("CARGO_BIN_EXE_grp");

pub fn in_project(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

/// The files of a folder of the project that have this ending, by name. There is at least one.
pub fn files_in(folder: &str, ending: &str) -> Vec<PathBuf> {
    let paths = std::fs::read_dir(in_project(folder)).unwrap().map(|entry| entry.unwrap().path());
    let mut paths: Vec<_> = paths.filter(|path| path.to_string_lossy().ends_with(ending)).collect();
    assert!(!paths.is_empty(), "no {ending} in {folder}");
    paths.sort();
    paths
}

/// A session whose files land in a scratch folder.
pub fn session() -> grp::Session {
    static MOVED: Once = Once::new();
    MOVED.call_once(|| std::env::set_current_dir(env!("CARGO_TARGET_TMPDIR")).unwrap());
    grp::Session::new()
}

#[track_caller]
pub fn ask(session: &mut grp::Session, code: &str) -> String {
    match session.run(code) {
        Ok(printed) => printed.trim_end().into(),
        Err(error) => panic!("{code}\n{error}"),
    }
}

#[derive(Debug)]
pub struct Run {
    /// `None` after a signal.
    pub status: Option<i32>,
    pub out: String,
    pub notes: String,
}

pub fn finish(command: &mut Command, input: &[u8]) -> Run {
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    let mut pipe = child.stdin.take().unwrap();
    let output = std::thread::scope(|scope| {
        scope.spawn(move || pipe.write_all(input));
        child.wait_with_output().unwrap()
    });
    let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into();
    Run { status: output.status.code(), out: text(&output.stdout), notes: text(&output.stderr) }
}

/// Runs the command in an empty folder.
pub fn grp(arguments: &[&str], input: &str) -> Run {
    let folder = tempfile::tempdir().unwrap();
    finish(Command::new(GRP).args(arguments).current_dir(&folder), input.as_bytes())
}

/// Tries a property on the same values in every run.
pub fn for_all<S: Strategy>(cases: u32, values: S, property: impl Fn(S::Value)) {
    let config = Config { cases, failure_persistence: None, max_shrink_iters: 200, ..Config::default() };
    let mut runner = TestRunner::new_with_rng(config, TestRng::deterministic_rng(RngAlgorithm::ChaCha));
    let outcome = runner.run(&values, |value| {
        property(value);
        Ok(())
    });
    outcome.unwrap_or_else(|failure| panic!("{failure}"));
}

/// The code for a permutation group of order at most 720: trivial, intransitive, and on scattered points too.
pub fn small_group() -> impl Strategy<Value = String> {
    let shapes =
        prop::sample::select(vec![[1, 1], [2, 2], [3, 3], [4, 1], [4, 3], [4, 4], [5, 1], [5, 2], [5, 3], [6, 1]]);
    let points = prop_oneof![Just((1..=8).collect()), prop::sample::subsequence((1..=90).collect::<Vec<u32>>(), 8)];
    (shapes, points.prop_shuffle()).prop_flat_map(|([a, b], points)| {
        let (left, right) = (points[..a].to_vec(), points[a..a + b].to_vec());
        let generator = (Just(left).prop_shuffle(), Just(right).prop_shuffle(), 1..4).prop_map(move |(x, y, power)| {
            let mut images: Vec<u32> = (1..=90).collect();
            points.iter().zip(x.iter().chain(&y)).for_each(|(&from, &to)| images[from as usize - 1] = to);
            let images: Vec<_> = images.iter().map(u32::to_string).collect();
            format!("(power (perm-from-images '({})) {power})", images.join(" "))
        });
        let written = |gens: Vec<String>| ask(&mut session(), &format!("(group {})", gens.join(" ")));
        prop::collection::vec(generator, 1..4).prop_map(written)
    })
}
