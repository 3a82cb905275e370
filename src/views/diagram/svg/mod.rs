//! A picture as SVG.

use super::markup::escape;
use crate::views::picture::Picture;

pub(crate) fn svg(picture: &Picture) -> String {
    let text = super::text(picture);
    let line = |(row, line): (usize, &str)| {
        format!("<text x=\"12\" y=\"{}\">{}</text>\n", 24 + 18 * row, escape(line))
    };
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"750\" height=\"{}\" \
         font-family=\"monospace\" font-size=\"15\" xml:space=\"preserve\">\n\
         <rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n{}</svg>\n",
        24 + 18 * text.lines().count(),
        text.lines().enumerate().map(line).collect::<String>()
    )
}
