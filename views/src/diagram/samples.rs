//! Pictures for the tests: made by hand, or at random.

use fastrand::Rng;

use crate::picture::{Frame, Id, Picture, Slot, State, Thing};

/// Text that means something in XML or to Graphviz.
pub(super) const MARKUP: &str = r#"</script>]]>&amp;"'\N\\{a|b}<b>"#;

pub(super) fn atom(text: &str) -> Slot {
    Slot::Text(text.to_owned())
}

pub(super) fn arrow(number: u32) -> Slot {
    Slot::Arrow(Id::Object(number))
}

pub(super) fn pair(car: Slot, cdr: Slot) -> Thing {
    Thing::Pair { car, cdr }
}

pub(super) fn named(parts: &[(&str, Slot)]) -> Vec<(String, Slot)> {
    parts.iter().map(|(name, slot)| ((*name).to_owned(), slot.clone())).collect()
}

pub(super) fn frame(title: &str, parent: Option<Id>, bindings: &[(&str, Slot)]) -> Frame {
    let (title, bindings) = (title.to_owned(), named(bindings));
    Frame { title, parent, state: State::Finished, bindings, more: 0, result: None }
}

/// A global frame, and objects that are numbered from 0.
pub(super) fn picture(
    globals: &[(&str, Slot)],
    objects: impl IntoIterator<Item = Thing>,
) -> Picture {
    let global = (Id::Global, Thing::Frame(frame("", None, globals)));
    let things = (0..).map(Id::Object).zip(objects).chain([global]).collect();
    Picture { things, ..Picture::default() }
}

/// It has `text` wherever a user's text can be.
pub(super) fn full_of(text: &str) -> Picture {
    let own = || text.to_owned();
    let mut picture = picture(
        &[(text, atom(text))],
        [
            Thing::Procedure { heading: own(), body: own(), frame: Id::Global },
            pair(atom(text), Slot::Nil),
            Thing::Row { title: own(), items: vec![atom(text)], is_numbered: true, more: 0 },
            Thing::Table { title: own(), entries: vec![(atom(text), atom(text))], more: 0 },
            Thing::Record { title: own(), fields: named(&[(text, atom(text))]), more: 0 },
        ],
    );
    picture.things.insert(Id::Frame(1), Thing::Frame(frame(text, Some(Id::Global), &[])));
    picture
}

/// Mostly trees, as programs' data is, with some arrows that lead anywhere.
pub(super) fn random(seed: u64, frames: u32, objects: u32) -> Picture {
    let mut maker = Maker { rng: Rng::with_seed(seed), frames, objects, reached: 0 };
    let mut picture = Picture { frames_left_out: maker.rng.usize(..3), ..Picture::default() };
    picture.current = maker.frame_up_to(frames);
    picture.things.insert(Id::Global, maker.frame(None));
    for number in 1..=frames {
        let parent = maker.frame_up_to(number - 1);
        picture.things.insert(Id::Frame(number), maker.frame(Some(parent)));
    }
    picture.things.extend((0..objects).map(|number| (Id::Object(number), maker.object())));
    picture
}

struct Maker {
    rng: Rng,
    frames: u32,
    objects: u32,
    /// How many objects have an arrow to them so far.
    reached: u32,
}

impl Maker {
    fn frame_up_to(&mut self, last: u32) -> Id {
        match self.rng.u32(..=last) {
            0 => Id::Global,
            number => Id::Frame(number),
        }
    }

    fn text(&mut self) -> String {
        let texts = ["x", "42", "total", "'账户余额'", "e\u{301}te\u{301}", "😀😀", "a  b", MARKUP];
        texts[self.rng.usize(..texts.len())].to_owned()
    }

    fn slot(&mut self) -> Slot {
        match self.rng.u32(..40) {
            0 => Slot::Arrow(self.frame_up_to(self.frames)),
            1 => Slot::Elided("988 more pairs".to_owned()),
            2..5 => Slot::Nil,
            5..9 => arrow(self.rng.u32(..self.objects)),
            9..25 if self.reached < self.objects => {
                self.reached += 1;
                arrow(self.reached - 1)
            }
            _ => Slot::Text(self.text()),
        }
    }

    fn several<T>(&mut self, make: fn(&mut Self) -> T) -> Vec<T> {
        let most = if self.rng.u32(..12) == 0 { 24 } else { 4 };
        (0..self.rng.u32(..=most)).map(|_| make(self)).collect()
    }

    fn more(&mut self) -> usize {
        self.rng.usize(..1200).saturating_sub(1000)
    }

    fn frame(&mut self, parent: Option<Id>) -> Thing {
        Thing::Frame(Frame {
            title: self.text(),
            parent,
            state: [State::Active, State::Paused, State::Finished][self.rng.usize(..3)],
            bindings: self.several(|it| (it.text(), it.slot())),
            more: self.more(),
            result: self.rng.bool().then(|| self.slot()),
        })
    }

    fn object(&mut self) -> Thing {
        let (title, more) = (self.text(), self.more());
        match self.rng.u32(..8) {
            0 => {
                let frame = self.frame_up_to(self.frames);
                Thing::Procedure { heading: title, body: self.text(), frame }
            }
            1 => {
                let is_numbered = self.rng.bool();
                Thing::Row { title, items: self.several(Self::slot), is_numbered, more }
            }
            2 => Thing::Table { title, entries: self.several(|it| (it.slot(), it.slot())), more },
            3 => Thing::Record { title, fields: self.several(|it| (it.text(), it.slot())), more },
            _ => pair(self.slot(), self.slot()),
        }
    }
}
