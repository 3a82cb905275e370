//! A recording as one web page that needs nothing else: markup, styles, data and script.

mod data;
#[cfg(test)]
mod tests;
mod things;

use super::recording::Recording;
use super::style::Style;

const STYLES: [&str; 6] = [
    include_str!("theme.css"),
    include_str!("controls.css"),
    include_str!("page.css"),
    include_str!("panels.css"),
    include_str!("diagram.css"),
    include_str!("embedded.css"),
];

/// Each comes after those that it imports.
const MODULES: [&str; 21] = [
    include_str!("script/dom.js"),
    include_str!("script/pictures.js"),
    include_str!("script/run.js"),
    include_str!("script/player.js"),
    include_str!("script/controls.js"),
    include_str!("script/theme.js"),
    include_str!("script/narration.js"),
    include_str!("script/source.js"),
    include_str!("script/work.js"),
    include_str!("script/calls.js"),
    include_str!("script/output.js"),
    include_str!("script/compact.js"),
    include_str!("script/boxes.js"),
    include_str!("script/layout.js"),
    include_str!("script/arrows.js"),
    include_str!("script/routes.js"),
    include_str!("script/drawing.js"),
    include_str!("script/pacer.js"),
    include_str!("script/diagram.js"),
    include_str!("script/embedded.js"),
    include_str!("script/main.js"),
];

/// `error_report` is what the terminal showed for the error that ended the run.
pub(crate) fn html(
    recording: &Recording,
    language: &str,
    style: &Style,
    error_report: Option<&str>,
) -> String {
    // The user's text is nowhere but in this JSON, and without a `<` it cannot end its element.
    let json = data::json(recording, language, style, error_report).replace('<', "\\u003c");
    let script: String = MODULES.into_iter().flat_map(without_imports).collect();
    let markup = include_str!("page.html");
    let styles = format!("<style>\n{}</style>", STYLES.concat());
    let scripts = format!(
        "<script type=\"application/json\" id=\"recording\">{json}</script>\n\
         <script type=\"module\">\n{script}</script>"
    );
    markup.replacen("<!-- styles -->", &styles, 1).replacen("<!-- scripts -->", &scripts, 1)
}

/// The modules are joined into one, in which they see each other's names. Their imports are there
/// for the reader and the type checker.
fn without_imports(module: &str) -> impl Iterator<Item = &str> {
    let mut pieces = module.split("\nimport ");
    let before = pieces.next();
    before.into_iter().chain(pieces.filter_map(|import| Some(import.split_once(';')?.1)))
}
