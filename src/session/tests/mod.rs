//! The tests that need what is not public: the functions' declarations, the limits and the control handle.

mod declarations;
mod interruption;
mod screen;

use crate::Session;

/// A session whose files land in a scratch folder, beside the test's own binary.
fn session() -> Session {
    let folder = std::env::current_exe().unwrap().with_file_name("scratch");
    std::fs::create_dir_all(&folder).and_then(|()| std::env::set_current_dir(&folder)).unwrap();
    Session::new()
}
