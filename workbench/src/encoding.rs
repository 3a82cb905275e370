//! Text as people save it: in any common encoding, with any kind of line break.

use std::io::{self, ErrorKind};

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, GBK, UTF_16BE, UTF_16LE, WINDOWS_1252};
use evalapply_shared::plain_line_breaks;

pub const BINARY: &str = "it is a binary file, not text";

/// With fewer bytes than this outside ASCII, the detector's statistics are not to be trusted.
const ENOUGH_EVIDENCE: usize = 64;
/// Guesses look no further than this.
const SAMPLE_BYTES: usize = 1 << 20;

pub struct Decoded {
    /// Every line break in it is `\n`.
    pub text: String,
    /// The encoding, if nothing in the bytes declared it and it is not UTF-8.
    pub guess: Option<&'static Encoding>,
}

pub fn decode(bytes: &[u8]) -> io::Result<Decoded> {
    let decoded =
        |text: &str, guess| Ok(Decoded { text: plain_line_breaks(text.to_owned()), guess });
    if let Some((encoding, _)) = Encoding::for_bom(bytes) {
        return decoded(&encoding.decode_with_bom_removal(bytes).0, None);
    }
    if let Some(encoding) = unmarked_utf16(bytes) {
        return decoded(&encoding.decode_without_bom_handling(bytes).0, Some(encoding));
    }
    let strictly = |encoding: &'static Encoding| {
        encoding.decode_without_bom_handling_and_without_replacement(bytes)
    };
    if let Some(text) = declared(bytes).and_then(strictly).or_else(|| strictly(encoding_rs::UTF_8))
    {
        return decoded(&text, None);
    }
    if bytes.contains(&0) {
        return Err(io::Error::new(ErrorKind::InvalidData, BINARY));
    }
    let encoding = guess(bytes);
    decoded(&encoding.decode_without_bom_handling(bytes).0, Some(encoding))
}

pub fn is_utf16(bytes: &[u8]) -> bool {
    matches!(bytes, [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..]) || unmarked_utf16(bytes).is_some()
}

/// Programs are mostly ASCII, which UTF-16 stores as a printable byte beside a zero.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let (pairs, []) = bytes[..bytes.len().min(SAMPLE_BYTES)].as_chunks::<2>() else { return None };
    let is_text = |byte: u8| byte.is_ascii_graphic() || byte.is_ascii_whitespace();
    let is_mostly_text = |at: usize| {
        2 * pairs.iter().filter(|pair| pair[1 - at] == 0 && is_text(pair[at])).count() > pairs.len()
    };
    if pairs.len() < 2 || !bytes.contains(&0) {
        return None;
    }
    [UTF_16LE, UTF_16BE]
        .into_iter()
        .zip(0..)
        .find(|&(_, at)| is_mostly_text(at))
        .map(|(utf, _)| utf)
}

/// The encoding that a comment in the first two lines names, as in `# -*- coding: gbk -*-`.
fn declared(bytes: &[u8]) -> Option<&'static Encoding> {
    let lines = bytes.split(|&byte| byte == b'\n').take(2).map(<[u8]>::trim_ascii_start);
    lines.filter(|line| matches!(line, [b'#' | b';', ..])).find_map(|line| {
        let line = String::from_utf8_lossy(line);
        let label = line.split_once("coding")?.1.strip_prefix([':', '='])?.trim_start();
        let label =
            label.split(|c: char| !c.is_ascii_alphanumeric() && !"-_".contains(c)).next()?;
        by_label(&label.to_lowercase().replace('_', "-"))
            .filter(|named| named.is_ascii_compatible())
    })
}

/// Knows Python's spellings of encodings as well as the web's.
fn by_label(label: &str) -> Option<&'static Encoding> {
    let label = match label {
        "cp932" => "shift_jis",
        "cp936" => "gbk",
        "cp949" => "euc-kr",
        "cp950" => "big5",
        // The web takes these for Windows-1252, which would hide that the file is UTF-8 after all.
        "ascii" | "us-ascii" => "utf-8",
        other => other,
    };
    let find = |label: &str| Encoding::for_label(label.as_bytes());
    find(label).or_else(|| find(&label.replace('-', "")))
}

/// A program often has only a word or two outside ASCII. Chinese characters then show as whole runs
/// of byte pairs, and accented letters as a byte or two within a word.
fn guess(bytes: &[u8]) -> &'static Encoding {
    let runs = || bytes.split(u8::is_ascii).filter(|run| !run.is_empty());
    if runs().map(<[u8]>::len).sum::<usize>() < ENOUGH_EVIDENCE {
        let is_paired =
            |run: &[u8]| run.len().is_multiple_of(2) && run.iter().all(|&byte| byte > 0xA0);
        let stands_alone = |word: &[u8]| word.len() > 1 && !word.iter().any(u8::is_ascii);
        let mut words = bytes.split(|byte| byte.is_ascii() && !byte.is_ascii_alphabetic());
        if runs().all(is_paired) && (words.any(stands_alone) || runs().any(|run| run.len() > 2)) {
            return GBK;
        }
        if runs().all(|run| run.len() <= 3) {
            return WINDOWS_1252;
        }
    }
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    let first = bytes.iter().position(|byte| !byte.is_ascii()).unwrap_or(0);
    detector.feed(&bytes[..bytes.len().min(first + SAMPLE_BYTES)], true);
    detector.guess(None, Utf8Detection::Deny)
}

#[cfg(test)]
mod tests {
    use encoding_rs::{BIG5, SHIFT_JIS, WINDOWS_1251};

    use super::*;

    fn read_back(text: &str, encoding: &'static Encoding) -> Option<&'static Encoding> {
        let decoded = decode(&encoding.encode(text).0).unwrap();
        assert_eq!(decoded.text, text);
        decoded.guess
    }

    #[test]
    fn a_few_characters_are_enough_to_guess_from() {
        for text in
            ["print(\"你好\")", "x = 1 # 和", "print('第i个元素')", "(display \"好，世界！\")"]
        {
            assert_eq!(read_back(text, GBK), Some(GBK), "{text}");
        }
        for text in ["print('café')", "# informação", "größe = 5 # 5 €", "“quoted” – ±1°", "é"]
        {
            assert_eq!(read_back(text, WINDOWS_1252), Some(WINDOWS_1252), "{text}");
        }
    }

    #[test]
    fn longer_texts_go_to_the_detector() {
        let russian = "# Эта программа печатает приветствие, а затем считает сумму всех чисел от одного до ста";
        assert_eq!(read_back(russian, WINDOWS_1251), Some(WINDOWS_1251));
        assert_eq!(read_back("print('こんにちは、せかい')", SHIFT_JIS), Some(SHIFT_JIS));
    }

    #[test]
    fn a_coding_line_is_believed() {
        assert_eq!(read_back("#!/bin/x\n# -*- coding: cp950 -*-\n'你好'", BIG5), None);
        assert_eq!(read_back("; coding=latin_1\n\"ÄÖ\"", WINDOWS_1252), None);
        assert_eq!(read_back("# coding: utf-8\n'你好'", GBK), Some(GBK));
    }

    #[test]
    fn utf16_needs_no_mark() {
        let bytes: Vec<u8> = "add(1)\r\n".encode_utf16().flat_map(u16::to_be_bytes).collect();
        let decoded = decode(&bytes).unwrap();
        assert_eq!((&*decoded.text, decoded.guess), ("add(1)\n", Some(UTF_16BE)));
    }
}
