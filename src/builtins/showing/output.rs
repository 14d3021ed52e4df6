//! Where the `show-…` and `draw-…` functions send their work.

use std::io::Write;
use std::path::Path;

use crate::engine::{Control, limits};
use crate::formats::text;
use crate::lang::{Call, Error, Result, Value, printer};
use crate::render::grid::{self, Format, Grid};

/// Replaces a file, whole or not at all.
pub fn save(path: &Value, cx: &Control, fill: impl FnOnce(&mut dyn Write) -> std::io::Result<()>) -> Result<Value> {
    let name = path.text()?;
    let ending = grid::ending(Path::new(name));
    if ["xls", "xlsx", "ods", "doc", "docx", "pdf", "png", "jpg", "json"].contains(&ending.as_str()) {
        let help = "tables go to .csv, .md, .tex, .html or .txt, and pictures to .svg".to_string();
        return Err(Error::new(format!("grp does not write .{ending} files")).help(help).about(path));
    }
    let written = text::replace(Path::new(name), |out| {
        fill(out).and_then(|()| cx.check().map_err(|stop| std::io::Error::other(stop.to_string())))
    });
    cx.check()?;
    match written {
        Err(error) if error.kind() != std::io::ErrorKind::BrokenPipe => {
            // The draft's own name, which follows the reason, means nothing to the user.
            let reason = error.to_string();
            Err(Error::new(format!(
                "cannot write {}: {}",
                printer::cut(name, 200),
                reason.split(" at path").next().unwrap_or_default()
            ))
            .about(path))
        }
        other => Ok(other?.into()),
    }
}

/// A name as a table or picture shows it: a symbol is bare, unless that would hide something.
pub fn shown(name: &Value, cx: &Control) -> Result<String> {
    let bare = printer::bare(name, cx)?;
    if bare.trim().is_empty() || bare.contains(char::is_control) {
        printer::whole(name, cx).map(|text| text.replace(char::is_control, "\u{FFFD}"))
    } else {
        Ok(bare)
    }
}

impl Call<'_> {
    /// Prints a grid, or writes it to the file of the `:to` option.
    pub fn show(&mut self, grid: &Grid) -> Result<Value> {
        let width = self.option("width").map(|width| width.size(1, &limits::LIST_LENGTH)).transpose()?;
        let host = &self.lisp.host;
        let cx = self.lisp.control.clone();
        if let Some(path) = self.option("to") {
            let format = Format::of(Path::new(path.text()?));
            return save(path, &cx, |out| grid.write(out, format, width, false, &cx));
        }
        let width = width.or(host.width);
        let color = host.color;
        Ok(grid.write(&mut self.lisp.host.out, Format::Text, width, color, &cx)?.into())
    }

    /// For what has a layout of its own as text, and is a grid in the other formats.
    pub fn show_either(&mut self, text: &str, grid: &Grid) -> Result<Value> {
        match self.option("to") {
            None => Ok(self.lisp.host.out.write_all(text.as_bytes())?.into()),
            Some(path) if Format::of(Path::new(path.text()?)) == Format::Text => {
                save(path, self.cx(), |out| out.write_all(text.as_bytes()))
            }
            Some(_) => self.show(grid),
        }
    }
}
