//! The classes of streams, and their methods.

use evalapply_shared::Stream as Channel;

use super::position::{seek, tell, truncate};
use super::{Extent, Medium, Newline, Stream, flush, read, usable, write};
use crate::prelude::*;
use crate::runtime::model::arguments::{by_name, unless_none};
use crate::runtime::model::call::send;
use crate::runtime::model::object::{native, native_mut, new_native};
use crate::runtime::protocol::{items, iteration};
use crate::runtime::types::list::{self, new_list};
use crate::runtime::types::str::{new_owned_str, quoted, text_argument};

/// A direct instance can neither read nor write: a subclass adds what it needs.
pub(crate) static TEXT_IO_BASE: TypeSpec = TypeSpec {
    constructor: Some(
        &Primitive::new("TextIOBase", 0..=ANY, "The base of all text streams.", |m, _| {
            Ok(new_native(m, &TEXT_IO_BASE, Stream::default()))
        })
        .with_named(),
    ),
    methods: &[METHODS],
    getters: &[Primitive::new("closed", 1..=1, "Whether it has been closed.", |m, args| {
        Ok(native::<Stream>(m, args[0])?.is_closed.into())
    })],
    allows_subclasses: true,
    ..TypeSpec::named("_io.TextIOBase")
};

pub(crate) static TEXT_FILE: TypeSpec = TypeSpec {
    base: Some(&TEXT_IO_BASE),
    constructor: Some(
        &Primitive::new("TextIOWrapper", 0..=ANY, "Wraps bytes, which Schython lacks.", |_, _| {
            Err(not_supported("bytes"))
        })
        .with_named(),
    ),
    methods: &[&[
        Primitive::new("__repr__", 1..=1, "repr(a)", |m, args| {
            let [name, mode, encoding, _] = description(m, args[0])?.map(quoted);
            Ok(new_str(
                m,
                &format!("<_io.TextIOWrapper name={name} mode={mode} encoding={encoding}>"),
            ))
        }),
        Primitive::new(
            "reconfigure",
            1..=1,
            "The console is always UTF-8.",
            |m, args| match usable(m, args[0])?.medium {
                Medium::File(_) => Err(not_supported("reconfiguring an open file")),
                _ => Ok(Value::Nothing),
            },
        )
        .with_named(),
    ]],
    getters: &[
        Primitive::new("name", 1..=1, "The file's path.", |m, args| detail(m, args[0], 0)),
        Primitive::new("mode", 1..=1, "How it was opened.", |m, args| detail(m, args[0], 1)),
        Primitive::new("encoding", 1..=1, "Its encoding.", |m, args| detail(m, args[0], 2)),
        Primitive::new("errors", 1..=1, "How it treats bad bytes.", |m, args| {
            detail(m, args[0], 3)
        }),
        Primitive::new("buffer", 1..=1, "Its bytes, which Schython lacks.", |_, _| {
            Err(not_supported("bytes"))
        }),
    ],
    ..TypeSpec::named("_io.TextIOWrapper")
};

pub(crate) static STRING_IO: TypeSpec = TypeSpec {
    base: Some(&TEXT_IO_BASE),
    constructor: Some(
        &Primitive::new("StringIO", 0..=2, "StringIO(text=''): a file in memory.", |m, args| {
            let stream = new_native(m, &STRING_IO, Stream::default());
            start_in_memory(m, stream, args).and(Ok(stream))
        })
        .with_named(),
    ),
    methods: &[&[
        Primitive::new("__init__", 1..=3, "Starts afresh with some text.", |m, args| {
            start_in_memory(m, args[0], &args[1..]).and(Ok(Value::Nothing))
        })
        .with_named(),
        Primitive::new("getvalue", 1..=1, "f.getvalue(): all of its text.", |m, args| {
            let text = usable(m, args[0])?.buffer.text.clone();
            m.reserve(text.len())?;
            Ok(new_owned_str(m, text))
        }),
    ]],
    allows_subclasses: true,
    ..TypeSpec::named("_io.StringIO")
};

static METHODS: &[Primitive] = &[
    Primitive::new("read", 1..=2, "f.read(size): the rest, or so many characters.", |m, args| {
        let most = size(m, args)?;
        read(m, args[0], Extent { most, is_line: false })
    }),
    Primitive::new("readline", 1..=2, "f.readline(): the next line; '' at the end.", |m, args| {
        let most = size(m, args)?;
        read(m, args[0], Extent { most, is_line: true })
    }),
    Primitive::new("readlines", 1..=2, "f.readlines(): a list of the lines left.", read_lines),
    Primitive::new("write", 2..=2, "f.write(text): writes it, adding no newline.", write_string),
    Primitive::new("writelines", 2..=2, "f.writelines(strings): writes each.", |m, args| {
        usable(m, args[0])?;
        iteration::for_each(m, args[1], |m, line| send(m, args[0], "write", &[line]).map(drop))
            .and(Ok(Value::Nothing))
    }),
    Primitive::new("tell", 1..=1, "f.tell(): the position, for seek.", |m, args| tell(m, args[0])),
    Primitive::new("seek", 2..=3, "f.seek(position): moves there; 0 is the start.", seek),
    Primitive::new("truncate", 1..=2, "f.truncate(size): drops all that follows.", truncate),
    Primitive::new("flush", 1..=1, "f.flush(): sends on what has been written.", |m, args| {
        flush(m, args[0]).and(Ok(Value::Nothing))
    }),
    Primitive::new("close", 1..=1, "f.close(): finishes with it.", close),
    Primitive::new("readable", 1..=1, "f.readable(): whether it can be read.", |m, args| {
        Ok(usable(m, args[0])?.is_readable.into())
    }),
    Primitive::new("writable", 1..=1, "f.writable(): whether it can be written.", |m, args| {
        Ok(usable(m, args[0])?.is_writable.into())
    }),
    Primitive::new("seekable", 1..=1, "f.seekable(): whether seek works.", |m, args| {
        Ok(matches!(usable(m, args[0])?.medium, Medium::Memory | Medium::File(_)).into())
    }),
    Primitive::new("isatty", 1..=1, "f.isatty(): always False in Schython.", |m, args| {
        usable(m, args[0]).and(Ok(Value::False))
    }),
    Primitive::new("__enter__", 1..=1, "with a:", |m, args| usable(m, args[0]).and(Ok(args[0]))),
    Primitive::new("__exit__", 1..=ANY, "Closes it.", |m, args| {
        send(m, args[0], "close", &[]).and(Ok(Value::Nothing))
    }),
    Primitive::new("__iter__", 1..=1, "iter(a)", |m, args| usable(m, args[0]).and(Ok(args[0]))),
    Primitive::new("__next__", 1..=1, "next(a)", |m, args| {
        next_line(m, args[0])?.ok_or_else(|| errors::STOP_ITERATION.error(""))
    }),
];

/// A stream's name, mode, encoding and error handler.
fn description(m: &Machine, stream: Value) -> Result<[&str; 4]> {
    Ok(match &native::<Stream>(m, stream)?.medium {
        Medium::File(file) => [&file.path.as_given, &file.mode, &file.encoding, &file.errors],
        Medium::Screen(Channel::Output) => ["<stdout>", "w", "utf-8", "strict"],
        Medium::Screen(Channel::Errors) => ["<stderr>", "w", "utf-8", "strict"],
        Medium::Keyboard => ["<stdin>", "r", "utf-8", "strict"],
        Medium::Memory => return Err(errors::wrong_receiver(m, stream)),
    })
}

fn detail(m: &mut Machine, stream: Value, position: usize) -> Result<Value> {
    let text = description(m, stream)?[position].to_owned();
    Ok(new_str(m, &text))
}

fn start_in_memory(m: &mut Machine, stream: Value, args: &[Value]) -> Result<()> {
    let [text, newline] = by_name(m, "StringIO", args, ["initial_value", "newline"])?;
    let newline = newline.map_or(Ok(Newline::Only("\n")), |end| Newline::from_argument(m, end))?;
    let text = unless_none(text).map_or(Ok(""), |text| {
        text_of(m, text).ok_or_else(|| {
            type_error(format!("initial_value must be str or None, not {}", type_name(m, text)))
        })
    });
    let text = text?.to_owned();
    if !matches!(native::<Stream>(m, stream)?.medium, Medium::Memory) {
        return Err(errors::wrong_receiver(m, stream));
    }
    *native_mut(m, stream)? =
        Stream { newline, is_readable: true, is_writable: true, ..Stream::default() };
    write(m, stream, &text)?;
    usable(m, stream)?.buffer.cursor = 0;
    Ok(())
}

/// The optional size argument of a method that reads. A negative one sets no limit.
fn size(m: &mut Machine, args: &[Value]) -> Result<usize> {
    let Some(size) = unless_none(args.get(1).copied()) else { return Ok(usize::MAX) };
    if items::try_integer(m, size)?.is_none() {
        let given = type_name(m, size);
        return Err(type_error(format!("argument should be integer or None, not '{given}'")));
    }
    Ok(usize::try_from(items::index(m, size)?).unwrap_or(usize::MAX))
}

pub(crate) fn next_line(m: &mut Machine, stream: Value) -> Result<Option<Value>> {
    let line = match plain(m, stream) == stream {
        true => read(m, stream, Extent::LINE)?,
        false => send(m, stream, "readline", &[])?,
    };
    Ok(m.is_true(line)?.then_some(line))
}

fn read_lines(m: &mut Machine, args: &[Value]) -> Result<Value> {
    let enough = Some(size(m, args)?).filter(|&size| size > 0).unwrap_or(usize::MAX);
    // Nothing is taken until all has been typed, so that a pause for input loses no line.
    let is_typed =
        super::is_built_in(m, args[0]) && matches!(usable(m, args[0])?.medium, Medium::Keyboard);
    if is_typed {
        super::await_typing(m, args[0], Extent { most: enough.saturating_add(1), is_line: false })?;
    }
    let (lines, mut characters) = (new_list(m, Vec::new()), 0_usize);
    let add_line = |m: &mut Machine| {
        // The end of the input has been typed already, and must not be waited for again.
        if is_typed && usable(m, args[0])?.buffer.rest().is_empty() {
            return Ok(None);
        }
        let Some(line) = next_line(m, args[0])? else { return Ok(None) };
        list::push(m, lines, line)?;
        items::length(m, line).map(|length| Some(cast::size(length)))
    };
    while characters <= enough
        && let Some(length) = m.scoped(add_line)?
    {
        characters = characters.saturating_add(length);
        m.charge(1)?;
    }
    Ok(lines)
}

fn write_string(m: &mut Machine, args: &[Value]) -> Result<Value> {
    if text_of(m, args[1]).is_none() && matches!(usable(m, args[0])?.medium, Medium::Memory) {
        let given = type_name(m, args[1]);
        return Err(type_error(format!("string argument expected, got '{given}'")));
    }
    let text = text_argument(m, args[1], "write() argument")
        .map_err(|error| error.help("make text of it first, with `str(x)` or an f-string"))?;
    let text = compact_str::CompactString::from(text);
    write(m, args[0], &text)?;
    Ok(Value::Int(text.chars().count() as i64))
}

fn close(m: &mut Machine, args: &[Value]) -> Result<Value> {
    if native::<Stream>(m, args[0])?.is_closed {
        return Ok(Value::Nothing);
    }
    let flushed = flush(m, args[0]);
    let stream = usable(m, args[0])?;
    (stream.is_closed, stream.buffer) = (true, Default::default());
    flushed.and(Ok(Value::Nothing))
}
