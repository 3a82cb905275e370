//! What must hold for any input, tried on seeded random ones.

use evalapply_shared::{Limits, cast};

use crate::Session;

pub struct Random(pub u64);

impl Random {
    fn next(&mut self) -> u64 {
        self.0 =
            self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        self.0 ^ (self.0 >> 32)
    }

    pub fn pick<'a, T>(&mut self, choices: &'a [T]) -> &'a T {
        &choices[cast::low_bits::<usize>(self.next()) % choices.len()]
    }

    fn text(&mut self) -> String {
        let letters: Vec<char> = "ai e+-./#|\\\"';,(]01@\n\t\0λ（".chars().collect();
        let codes = (0..self.next() % 5).map(|_| u32::from(*self.pick(&letters)).to_string());
        format!("(list->string (map integer->char '({})))", codes.collect::<Vec<_>>().join(" "))
    }

    /// An expression that builds a datum.
    fn datum(&mut self, depth: u32) -> String {
        let mut part = || self.datum(depth.saturating_sub(1));
        if depth > 0 {
            let (a, b) = (part(), part());
            return format!("({} {a} {b})", self.pick(&["cons", "list", "vector"]));
        }
        let (bits, small) = (self.next(), cast::low_bits::<i8>(self.next()));
        match self.next() % 7 {
            0 => self.text(),
            1 => format!("(string->symbol {})", self.text()),
            2 => format!("(integer->char {})", bits % 300),
            3 => format!(
                "(* {:e} 1.0)",
                Some(f64::from_bits(bits)).filter(|x| x.is_finite()).unwrap_or(0.0)
            ),
            4 => format!("(/ (expt {small} 13) {})", bits | 1),
            5 => format!(
                "(make-rectangular {small} (/ {} {}))",
                cast::low_bits::<i8>(bits),
                self.pick(&["3", "7.0"])
            ),
            _ => format!("(bytevector {})", cast::low_bits::<u8>(bits)),
        }
    }

    fn soup(&mut self, depth: u32) -> String {
        let words = "define lambda let let* letrec do cond case else => if set! begin quote and \
            quasiquote unquote unquote-splicing define-syntax syntax-rules ... _ let-syntax guard \
            define-values define-record-type define-macro case-lambda cons-stream import rename \
            define-library export call/cc dynamic-wind eval apply raise values map x x x f f () () \
            1 2.5 \"s\" #\\a #t #!optional . ' ` , ,@ #; #0= #0# #( ) [ |";
        if depth == 0 || self.next().is_multiple_of(3) {
            return (*self.pick(&words.split_whitespace().collect::<Vec<_>>())).to_owned();
        }
        let parts: Vec<String> = (0..self.next() % 5).map(|_| self.soup(depth - 1)).collect();
        format!("({} {})", self.soup(0), parts.join(" "))
    }
}

#[test]
fn what_is_written_reads_back_the_same() {
    let (mut session, mut random) = (Session::new(), Random(2));
    session
        .output("(define (survives? x) (or (equal? x (read-from-string (write-to-string x))) x))");
    for _ in 0..500 {
        assert_eq!(session.output(&format!("(survives? {})", random.datum(2))), "#t");
    }
}

#[test]
fn any_soup_of_tokens_ends_alike_however_often_garbage_is_collected() {
    let (mut random, mut successes) = (Random(3), 0);
    let mut sessions = [Session::new(), Session::new()];
    sessions[1].m.collect_always();
    for _ in 0..3000 {
        let program = random.soup(3);
        let [usual, collecting] = sessions.each_mut().map(|session| {
            session.m.set_limits(Limits { steps: Some(2000), ..*session.m.limits() });
            let (output, ending) = session.run(&program);
            (output, ending.map(|ending| format!("{ending:?}")))
        });
        assert_eq!(usual, collecting, "{program}");
        successes += usize::from(usual.1.is_none());
    }
    assert!(successes > 100, "hardly any of the programs ran");
}
