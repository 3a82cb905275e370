//! The symbols that the reader and the expander need to recognise.

evalapply_shared::known_symbols! {
    QUOTE = "quote",
    QUASIQUOTE = "quasiquote",
    UNQUOTE = "unquote",
    UNQUOTE_SPLICING = "unquote-splicing",
    ELSE = "else",
    ARROW = "=>",
    ELLIPSIS = "...",
    UNDERSCORE = "_",
    OPTIONAL = "#!optional",
    REST = "#!rest",
}
