//! Registering the kernel with Jupyter.

use std::io;
use std::path::{Path, PathBuf};

use serde_json::json;

use formats::files::destination;

/// The folder where Jupyter looks for this user's kernels.
fn data_folder() -> Option<PathBuf> {
    let own = || match cfg!(target_os = "macos") {
        true => Some(dirs::home_dir()?.join("Library/Jupyter")),
        false => Some(dirs::data_dir()?.join("jupyter")),
    };
    std::env::var_os("JUPYTER_DATA_DIR").filter(|folder| !folder.is_empty()).map(PathBuf::from).or_else(own)
}

/// Writes the specification, which names this program, and gives its folder.
pub fn install(program: &Path) -> io::Result<PathBuf> {
    let folder = data_folder().ok_or_else(|| io::Error::other("there is no home folder; set JUPYTER_DATA_DIR"))?;
    let folder = folder.join("kernels").join("grp");
    let program = program.to_str().ok_or_else(|| io::Error::other("the path of grp is not Unicode"))?;
    let specification = json!({
        "argv": [program, "--kernel", "{connection_file}"],
        "display_name": "grp",
        "language": "grp",
        "interrupt_mode": "message",
    });
    std::fs::create_dir_all(&folder)
        .and_then(|()| destination::replace(&folder.join("kernel.json"), |out| writeln!(out, "{specification:#}")))
        .map_err(|error| io::Error::other(format!("cannot write in {}: {error}", folder.display())))?;
    Ok(folder)
}
