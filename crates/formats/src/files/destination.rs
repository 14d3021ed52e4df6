//! Where a path leads, and writing there so that nothing is lost.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

/// A chain of more symbolic links than this is taken for a loop, as Linux takes it.
const MOST_LINKS: usize = 40;
const BUFFER_BYTES: usize = 1 << 16;

pub enum Destination {
    StandardOutput,
    StandardError,
    /// A device, a pipe, or a file that was handed to the process open. It is added to.
    Stream(PathBuf),
    /// A plain file, which need not exist yet. It is replaced.
    File(PathBuf),
}

impl Destination {
    /// Follows links one at a time: the last may lead to nothing yet, and one on the way may be a descriptor.
    pub fn of(path: &Path) -> io::Result<Destination> {
        let mut path = path.to_path_buf();
        for _ in 0..MOST_LINKS {
            if let Some(stream) = descriptor(&path) {
                return Ok(stream);
            }
            match fs::symlink_metadata(&path) {
                Ok(found) if found.is_symlink() => path = folder_of(&path).join(fs::read_link(&path)?),
                Ok(found) if !found.is_file() => return Ok(Destination::Stream(path)),
                _ => return Ok(Destination::File(path)),
            }
        }
        Err(io::Error::other("its links go round in a loop"))
    }
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// What the path is, if it names one of the process's open files.
fn descriptor(path: &Path) -> Option<Destination> {
    // Windows has no such files, but a script should run there too.
    match path.to_str() {
        Some("/dev/stdout") => return Some(Destination::StandardOutput),
        Some("/dev/stderr") => return Some(Destination::StandardError),
        _ => {}
    }
    let folder = folder_of(path).canonicalize().ok()?;
    let is_descriptor = Path::new("/dev/fd").canonicalize().is_ok_and(|descriptors| descriptors == folder);
    is_descriptor.then(|| match path.file_name().and_then(|number| number.to_str()) {
        Some("1") => Destination::StandardOutput,
        Some("2") => Destination::StandardError,
        _ => Destination::Stream(path.into()),
    })
}

fn buffered(file: &File, fill: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    let mut out = io::BufWriter::with_capacity(BUFFER_BYTES, file);
    fill(&mut out)?;
    out.flush()
}

pub fn append(path: &Path, fill: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    buffered(&File::options().append(true).open(path)?, fill)
}

/// Writes beside the file and then renames, so that a failure leaves what was there.
pub fn replace(path: &Path, fill: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    let old = fs::metadata(path).ok();
    if old.as_ref().is_some_and(|old| old.permissions().readonly()) {
        return Err(io::ErrorKind::PermissionDenied.into());
    }
    // Made as any new file is, so that it gets the usual permissions.
    let draft = tempfile::Builder::new().prefix(".grp-").make_in(folder_of(path), |name| File::create_new(name))?;
    buffered(draft.as_file(), fill)?;
    if let Some(old) = old {
        draft.as_file().set_permissions(old.permissions())?;
    }
    draft.persist(path).map(drop).map_err(|failure| failure.error)
}
