//! Each wrong program in `tests/wrong` has its diagnostic under a snapshot.

use std::process::Command;

use crate::support::{GRP, files_in, finish};

#[test]
fn wrong_programs() {
    let scripts = files_in("tests/wrong", ".grp").into_iter().map(|path| ("--", path));
    for (flag, path) in scripts.chain(files_in("tests/wrong", ".deck").into_iter().map(|path| ("--deck", path))) {
        let run =
            finish(Command::new(GRP).arg(flag).arg(path.file_name().unwrap()).current_dir(path.parent().unwrap()), b"");
        assert_eq!(run.status, Some(1), "{run:?}");
        insta::with_settings!({ snapshot_path => "../wrong", prepend_module_to_snapshot => false, omit_expression => true }, {
            insta::assert_snapshot!(path.file_stem().unwrap().to_str().unwrap(), run.notes);
        });
    }
}
