//! Tables and documents as HTML for a cell of a notebook.

use render::typesetting::escape;

/// A notebook's own style sets cells to the right, and has no rules.
const TABLE_STYLE: &str = "<style>.grp td,.grp th{text-align:center!important;white-space:pre}</style>";

pub fn table(html: &str) -> String {
    format!("{TABLE_STYLE}<div class=\"grp\">{html}</div>")
}

pub fn report(document: &str) -> String {
    framed(document, "sandbox")
}

pub fn explorer(document: &str) -> String {
    framed(document, "sandbox=\"allow-scripts\"")
}

/// In a frame, a document's styles and scripts cannot reach the notebook.
fn framed(document: &str, sandbox: &str) -> String {
    let style = "width:100%;height:40em;border:0;background:white";
    format!("<iframe {sandbox} title=\"Report\" style=\"{style}\" srcdoc=\"{}\"></iframe>", escape::html(document))
}
