//! Turning a file's bytes into text and back.

use encoding_rs::{DecoderResult, EncoderResult};

use crate::prelude::*;
use crate::runtime::types::str::escaped;

const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();

#[derive(Clone, Copy)]
pub(super) struct Codec {
    encoding: Encoding,
    on_error: OnError,
}

#[derive(Clone, Copy)]
enum Encoding {
    Utf8 {
        has_mark: bool,
    },
    /// Each byte below the limit is the character with that number.
    Below(u32),
    Other(&'static encoding_rs::Encoding),
}

#[derive(Clone, Copy)]
enum OnError {
    Fail,
    Ignore,
    Replace,
}

impl Codec {
    pub fn new(encoding: &str, errors: &str) -> Result<Codec> {
        let on_error = match errors {
            "strict" => OnError::Fail,
            "ignore" => OnError::Ignore,
            "replace" => OnError::Replace,
            _ => return Err(not_supported(&format!("the error handler '{errors}'"))),
        };
        Ok(Codec { encoding: Encoding::named(encoding)?, on_error })
    }

    /// What a file starts with, before its text.
    pub fn preamble(self) -> &'static [u8] {
        if let Encoding::Utf8 { has_mark: true } = self.encoding { BYTE_ORDER_MARK } else { &[] }
    }

    pub fn decode(self, bytes: &[u8]) -> Result<String> {
        let bytes = bytes.strip_prefix(self.preamble()).unwrap_or(bytes);
        let (mut text, mut position) = (String::with_capacity(bytes.len()), 0);
        while let Some((good, bad)) = self.encoding.decode_some(&bytes[position..], &mut text) {
            match self.on_error {
                OnError::Fail => {
                    return Err(self.encoding.cannot_decode(bytes, position + good, bad));
                }
                OnError::Ignore => {}
                OnError::Replace => text.push(char::REPLACEMENT_CHARACTER),
            }
            position += good + bad;
        }
        Ok(text)
    }

    /// Adds `text` to `bytes`, or else adds nothing.
    pub fn encode(self, text: &str, bytes: &mut Vec<u8>) -> Result<()> {
        if text.is_ascii() || matches!(self.encoding, Encoding::Utf8 { .. }) {
            bytes.extend(text.as_bytes());
            return Ok(());
        }
        let length = bytes.len();
        for (position, character) in text.chars().enumerate() {
            match (self.encoding.encode_one(character, bytes), self.on_error) {
                (Some(()), _) | (None, OnError::Ignore) => {}
                (None, OnError::Replace) => bytes.push(b'?'),
                (None, OnError::Fail) => {
                    bytes.truncate(length);
                    return Err(self.encoding.cannot_encode(character, position));
                }
            }
        }
        Ok(())
    }
}

impl Encoding {
    fn named(name: &str) -> Result<Encoding> {
        let label = name.to_ascii_lowercase().replace(['_', ' '], "-");
        Ok(match label.replace('-', "").as_str() {
            "utf8" | "u8" | "utf" | "locale" => Encoding::Utf8 { has_mark: false },
            "utf8sig" => Encoding::Utf8 { has_mark: true },
            "ascii" | "usascii" => Encoding::Below(0x80),
            "latin1" | "latin" | "l1" | "iso88591" => Encoding::Below(0x100),
            "cp932" => Encoding::Other(encoding_rs::SHIFT_JIS),
            "cp936" => Encoding::Other(encoding_rs::GBK),
            "cp949" => Encoding::Other(encoding_rs::EUC_KR),
            "cp950" => Encoding::Other(encoding_rs::BIG5),
            wide if wide.starts_with("utf16") || wide.starts_with("utf32") => {
                return Err(not_supported(&format!("the encoding '{name}'")));
            }
            _ => encoding_rs::Encoding::for_label(label.as_bytes())
                .filter(|encoding| encoding.is_ascii_compatible())
                .map(Encoding::Other)
                .ok_or_else(|| Kind("LookupError").error(format!("unknown encoding: {name}")))?,
        })
    }

    /// Decodes up to the first fault, if there is one: how many bytes were good, and then bad.
    fn decode_some(self, bytes: &[u8], text: &mut String) -> Option<(usize, usize)> {
        match self {
            Encoding::Utf8 { .. } => {
                let chunk = bytes.utf8_chunks().next()?;
                text.push_str(chunk.valid());
                (!chunk.invalid().is_empty()).then(|| (chunk.valid().len(), chunk.invalid().len()))
            }
            Encoding::Below(limit) => {
                let fault = bytes.iter().position(|&byte| u32::from(byte) >= limit);
                text.extend(bytes[..fault.unwrap_or(bytes.len())].iter().copied().map(char::from));
                Some((fault?, 1))
            }
            Encoding::Other(encoding) => {
                let mut decoder = encoding.new_decoder_without_bom_handling();
                text.reserve(decoder.max_utf8_buffer_length_without_replacement(bytes.len())?);
                match decoder.decode_to_string_without_replacement(bytes, text, true) {
                    (DecoderResult::Malformed(bad, beyond), read) => {
                        Some((read.saturating_sub((bad + beyond).into()), bad.into()))
                    }
                    _ => None,
                }
            }
        }
    }

    fn encode_one(self, character: char, bytes: &mut Vec<u8>) -> Option<()> {
        let (mut utf8, mut encoded) = ([0; 4], [0; 8]);
        let text = character.encode_utf8(&mut utf8);
        match self {
            Encoding::Utf8 { .. } => bytes.extend(text.as_bytes()),
            Encoding::Below(limit) if u32::from(character) >= limit => return None,
            Encoding::Below(_) => bytes.push(u8::try_from(character).ok()?),
            Encoding::Other(encoding) => {
                let mut encoder = encoding.new_encoder();
                match encoder.encode_from_utf8_without_replacement(text, &mut encoded, true) {
                    (EncoderResult::InputEmpty, _, length) => bytes.extend(&encoded[..length]),
                    _ => return None,
                }
            }
        }
        Some(())
    }

    /// What CPython's errors call the encoding, and their reason why something is not in it.
    fn wording(self) -> (String, &'static str) {
        match self {
            Encoding::Utf8 { .. } => ("utf-8".into(), "invalid start byte"),
            Encoding::Below(0x80) => ("ascii".into(), "ordinal not in range(128)"),
            Encoding::Below(_) => ("latin-1".into(), "ordinal not in range(256)"),
            Encoding::Other(encoding) if encoding.is_single_byte() => {
                ("charmap".into(), "character maps to <undefined>")
            }
            Encoding::Other(encoding) => {
                (encoding.name().to_lowercase(), "illegal multibyte sequence")
            }
        }
    }

    fn cannot_decode(self, bytes: &[u8], start: usize, count: usize) -> Error {
        let (name, mut reason) = self.wording();
        let first = bytes.get(start).copied().unwrap_or_default();
        if let (Encoding::Utf8 { .. }, 0xc2..=0xf4) = (self, first) {
            let is_cut_short = start + count == bytes.len();
            reason =
                if is_cut_short { "unexpected end of data" } else { "invalid continuation byte" };
        }
        let place = match count {
            1 => format!("byte {first:#04x} in position {start}"),
            _ => format!("bytes in position {start}-{}", start + count - 1),
        };
        Kind("UnicodeDecodeError")
            .error(format!("'{name}' codec can't decode {place}: {reason}"))
            .help("tell `open` how the file was saved, as in `encoding='cp1252'` or `'gbk'`")
    }

    fn cannot_encode(self, character: char, position: usize) -> Error {
        let ((name, reason), character) = (self.wording(), escaped(character));
        Kind("UnicodeEncodeError").error(format!(
            "'{name}' codec can't encode character '{character}' in position {position}: {reason}"
        ))
    }
}
