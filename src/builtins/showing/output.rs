//! Where the `show-…` and `draw-…` functions send their work.

use std::io::{self, Write};
use std::path::Path;

use crate::builtins::lisp::system::cannot;
use crate::lang::{Call, Error, Page, Result, Value};
use crate::limits;
use algebra::Control;
use formats::files::destination::{self, Destination};
use render::grid::{self, Format, Grid};

/// A file with one of these endings would be taken for what it is not.
const UNWRITTEN: [&str; 9] = ["xls", "xlsx", "ods", "doc", "docx", "pdf", "png", "jpg", "json"];

/// A larger table is printed as text even in a notebook, since a browser is slow to lay it out.
const MOST_DISPLAYED_CELLS: usize = 130 * 130;

/// Text under a picture's name would open as nothing.
pub fn refuse_picture(path: &Value) -> Result<()> {
    if grid::ending(Path::new(path.text()?)) != "svg" {
        return Ok(());
    }
    let help =
        "draw-table, draw-lattice and draw-cayley-graph write pictures; text goes to .txt, .csv, .md, .tex or .html";
    Err(Error::new("this writes text, and a .svg file is a picture").help(help.to_string()).about(path))
}

impl Call<'_> {
    /// As [`Call::write_file`], for what has a format that the ending picks.
    pub fn save(
        &mut self,
        path: &Value,
        fill: impl FnOnce(&mut dyn Write, &Control) -> io::Result<()>,
    ) -> Result<Value> {
        let ending = grid::ending(Path::new(path.text()?));
        if UNWRITTEN.contains(&ending.as_str()) {
            let help = "tables go to .csv, .md, .tex, .html or .txt, and pictures to .svg".to_string();
            return Err(Error::new(format!("grp does not write .{ending} files")).help(help).about(path));
        }
        self.write_file(path, fill)
    }

    /// Replaces a file, whole or not at all. A device or a stream is added to.
    pub fn write_file(
        &mut self,
        path: &Value,
        fill: impl FnOnce(&mut dyn Write, &Control) -> io::Result<()>,
    ) -> Result<Value> {
        let name = Path::new(path.text()?);
        let cx = &*self.lisp.control;
        let host = &mut self.lisp.host;
        if let Some(folder) = &mut host.folder {
            let mut bytes = Vec::new();
            let filled = fill(&mut bytes, cx);
            cx.check()?;
            filled.and_then(|()| host.out.flush())?;
            (folder.on_write)(path.text()?, &bytes);
            folder.files.insert(name.into(), bytes);
            return Ok(Value::Void);
        }
        let fill_whole = |out: &mut dyn Write| {
            fill(out, cx)?;
            cx.check().map_err(|stop| io::Error::other(stop.to_string()))
        };
        let written = Destination::of(name).and_then(|destination| match destination {
            Destination::StandardOutput => fill_whole(&mut host.out),
            Destination::StandardError => fill_whole(&mut host.notes),
            Destination::Stream(stream) => host.out.flush().and_then(|()| destination::append(&stream, fill_whole)),
            Destination::File(file) => destination::replace(&file, fill_whole),
        });
        cx.check()?;
        match written {
            Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
                // The draft's own name, which follows the reason, means nothing to the user.
                let reason = error.to_string();
                let reason = reason.split_once(" at path").map_or(reason.as_str(), |(reason, _)| reason);
                Err(cannot("write", name, reason).about(path))
            }
            other => Ok(other?.into()),
        }
    }

    pub fn save_text(&mut self, path: &Value, text: &str) -> Result<Value> {
        self.save(path, |out, _| out.write_all(text.as_bytes()))
    }

    /// Writes a picture or a document to its file. Without one it is shown, if the front end can do that.
    pub fn deliver(&mut self, path: Option<&Value>, text: String, page: fn(String) -> Page) -> Result<Value> {
        if let Some(path) = path {
            return self.save_text(path, &text);
        }
        let page = page(text);
        let ending = if matches!(page, Page::Svg(_)) { "svg" } else { "html" };
        if self.lisp.host.show(page)? {
            return Ok(Value::Void);
        }
        Err(Error::new("a terminal cannot show a picture")
            .help(format!("add a path to write it to, such as \"picture.{ending}\"")))
    }

    fn can_display(&self, grid: &Grid) -> bool {
        self.lisp.host.display.is_some() && grid.height.saturating_mul(grid.width) <= MOST_DISPLAYED_CELLS
    }

    fn display(&mut self, grid: &Grid, text: &[u8]) -> Result<Value> {
        let mut html = Vec::new();
        grid.html(&mut html, self.cx())?;
        self.cx().check()?;
        let mut latex = Vec::new();
        // Only a notebook is ever printed through LaTeX.
        if !self.lisp.host.is_flowing {
            grid.write(&mut latex, Format::Latex, None, false, self.cx())?;
        }
        let [html, latex, text] = [&html[..], &latex, text].map(|bytes| String::from_utf8_lossy(bytes).into_owned());
        Ok(self.lisp.host.show(Page::Table { html, latex, text }).map(drop)?.into())
    }

    /// Prints a grid, or writes it to the file of the `:to` option.
    pub fn show(&mut self, grid: &Grid) -> Result<Value> {
        let width = self.option("width").map(|width| width.size(1, &limits::LIST_LENGTH)).transpose()?;
        let host = &self.lisp.host;
        let cx = self.lisp.control.clone();
        if let Some(path) = self.option("to") {
            refuse_picture(path)?;
            let format = Format::of(Path::new(path.text()?));
            return self.save(path, |out, cx| grid.write(out, format, width, false, cx));
        }
        let width = width.or(host.width);
        let color = host.color;
        if self.can_display(grid) {
            let mut text = Vec::new();
            grid.write(&mut text, Format::Text, width, false, &cx)?;
            return self.display(grid, &text);
        }
        Ok(grid.write(&mut self.lisp.host.out, Format::Text, width, color, &cx)?.into())
    }

    /// For what has a layout of its own as text, and is a grid in the other formats.
    pub fn show_either(&mut self, text: &str, grid: &Grid) -> Result<Value> {
        match self.option("to") {
            None if self.can_display(grid) => self.display(grid, text.as_bytes()),
            None => Ok(self.lisp.host.out.write_all(text.as_bytes())?.into()),
            Some(path) if Format::of(Path::new(path.text()?)) == Format::Text => {
                refuse_picture(path).and_then(|()| self.save_text(path, text))
            }
            Some(_) => self.show(grid),
        }
    }
}
