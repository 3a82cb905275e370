//! Makes a page's links fit a student's folder, which is laid out unlike the repository.

use pulldown_cmark::{Event, LinkType, Options, Parser, Tag};

/// `path` is the page's own in the repository, and `place_of` says where such a path is in the
/// folder. A link to something that is not there, such as the source, becomes its path in words.
pub(super) fn redirect(
    page: &str,
    path: &str,
    place_of: impl Fn(&str) -> Option<String>,
) -> String {
    let to_top = "../".repeat(place_of(path).map_or(0, |place| place.matches('/').count()));
    let (mut redirected, mut done) = (String::new(), 0);
    for (event, bytes) in Parser::new_ext(page, Options::ENABLE_TABLES).into_offset_iter() {
        let Event::Start(Tag::Link { link_type: LinkType::Inline, dest_url, .. }) = event else {
            continue;
        };
        let (file, anchor) = dest_url.split_at(dest_url.find('#').unwrap_or(dest_url.len()));
        if file.is_empty() || file.contains(':') {
            continue;
        }
        let words = page[bytes.start + 1..bytes.end].rsplit_once("](").unwrap_or_default().0;
        let target = follow(path, file);
        redirected += &page[done..bytes.start];
        redirected += &match place_of(&target) {
            Some(place) => format!("[{words}]({to_top}{place}{anchor})"),
            None if target.ends_with(words) => format!("`{target}`"),
            None => format!("{words} (`{target}`)"),
        };
        done = bytes.end;
    }
    redirected + &page[done..]
}

/// The path that `link` leads to from the page at `from`.
fn follow(from: &str, link: &str) -> String {
    let mut parts: Vec<&str> = from.split('/').collect();
    parts.pop();
    for part in link.split('/') {
        match part {
            ".." => drop(parts.pop()),
            "." => {}
            _ => parts.push(part),
        }
    }
    parts.join("/")
}
