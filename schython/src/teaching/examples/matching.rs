//! Whether what an example printed is what its author wrote down.

/// A set of options, with one bit for each of [`FLAGS`].
pub(crate) type Flags = i64;

pub(crate) const FLAGS: [&str; 11] = [
    "DONT_ACCEPT_TRUE_FOR_1",
    "DONT_ACCEPT_BLANKLINE",
    "NORMALIZE_WHITESPACE",
    "ELLIPSIS",
    "SKIP",
    "IGNORE_EXCEPTION_DETAIL",
    "REPORT_UDIFF",
    "REPORT_CDIFF",
    "REPORT_NDIFF",
    "REPORT_ONLY_FIRST_FAILURE",
    "FAIL_FAST",
];
const DONT_ACCEPT_TRUE_FOR_1: Flags = 1;
const DONT_ACCEPT_BLANKLINE: Flags = 1 << 1;
const NORMALIZE_WHITESPACE: Flags = 1 << 2;
const ELLIPSIS: Flags = 1 << 3;
pub(super) const SKIP: Flags = 1 << 4;
const IGNORE_EXCEPTION_DETAIL: Flags = 1 << 5;

pub(crate) fn matches(want: &str, got: &str, flags: Flags) -> bool {
    let is_on = |flag| flags & flag != 0;
    let is_old_truth = matches!((want, got), ("1\n", "True\n") | ("0\n", "False\n"));
    if want == got || (is_old_truth && !is_on(DONT_ACCEPT_TRUE_FOR_1)) {
        return true;
    }
    let mut texts = [want.to_owned(), got.to_owned()];
    if !is_on(DONT_ACCEPT_BLANKLINE) {
        texts = [blanking(want, "<BLANKLINE>"), blanking(got, "")];
    }
    if is_on(NORMALIZE_WHITESPACE) {
        texts = texts.map(|text| text.split_whitespace().collect::<Vec<&str>>().join(" "));
    }
    let [want, got] = texts;
    want == got || (is_on(ELLIPSIS) && fits_around_ellipses(&want, &got).is_some())
}

/// As [`matches`], for the `Kind: message` lines of two exceptions.
pub(crate) fn exception_matches(want: &str, got: &str, flags: Flags) -> bool {
    matches(want, got, flags)
        || (flags & IGNORE_EXCEPTION_DETAIL != 0 && matches(kind(want), kind(got), flags))
}

/// Empties each line that has only `marker` and spaces after it.
fn blanking(text: &str, marker: &str) -> String {
    let lines = text.split('\n').map(|line| if line.trim_end() == marker { "" } else { line });
    lines.collect::<Vec<&str>>().join("\n")
}

fn fits_around_ellipses(want: &str, got: &str) -> Option<()> {
    let pieces: Vec<&str> = want.split("...").collect();
    let [first, middle @ .., last] = &pieces[..] else { return None };
    let rest = got.strip_prefix(first)?.strip_suffix(last)?;
    middle.iter().try_fold(rest, |rest, piece| Some(rest.split_once(piece)?.1)).map(drop)
}

fn kind(report: &str) -> &str {
    let dotted = report.split(['\n', ':']).next().unwrap_or_default();
    dotted.rsplit('.').next().unwrap_or_default()
}
