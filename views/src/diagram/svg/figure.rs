//! The shape of one thing: its outline, cells and texts, and where its arrows start.

use super::geometry::{DOWN, LEFT, Point, RIGHT, Rect, UP};
use super::label::{Label, Style};
use crate::diagram::parts::{self, Key};
use crate::picture::{Id, Picture, Slot, Thing};

/// The height of a line of text with its padding, in units.
pub(super) const LINE: i32 = 2;

/// Its parts are measured from its top left corner.
#[derive(Default)]
pub(super) struct Figure {
    pub outline: Rect,
    pub heading: Option<Rect>,
    /// The lines between cells.
    pub rules: Vec<Rect>,
    /// The cells that hold the empty list.
    pub slashes: Vec<Rect>,
    pub labels: Vec<Label>,
    pub pointers: Vec<Pointer>,
}

pub(super) struct Pointer {
    pub dot: Point,
    pub target: Id,
    /// The ways in which the arrow can leave the figure, best first.
    pub exits: &'static [Point],
}

/// What a cell shows.
enum Content {
    Label(Label),
    Dot(Id),
    Slash,
    Blank,
}

impl Content {
    fn of(slot: &Slot) -> Self {
        match slot {
            Slot::Text(text) => Content::Label(Label::new(text, Style::Plain)),
            Slot::Nil => Content::Label(Label::new(parts::NIL, Style::Plain)),
            Slot::Elided(what) => Content::Label(Label::new(parts::elided(what), Style::Small)),
            Slot::Arrow(id) => Content::Dot(*id),
        }
    }

    fn of_key(key: Key) -> Self {
        Content::Label(match key {
            Key::Value(slot) => return Content::of(slot),
            Key::Name(name) => Label::new(name, Style::Plain),
            Key::Index(index) => Label::new(index.to_string(), Style::Small),
            Key::Result => Label::new(parts::RESULT, Style::Remark),
            Key::None => return Content::Blank,
        })
    }

    fn width(&self) -> i32 {
        match self {
            Content::Blank => 0,
            Content::Label(label) => label.cell_width().max(LINE),
            Content::Dot(_) | Content::Slash => LINE,
        }
    }
}

type Alignment = fn(Label, Rect) -> Label;

impl Figure {
    pub fn pair(car: &Slot, cdr: &Slot) -> Self {
        let content = |slot| if slot == &Slot::Nil { Content::Slash } else { Content::of(slot) };
        let (car, cdr) = (content(car), content(cdr));
        let left = Rect::new(0, 0, car.width(), LINE);
        let right = Rect::new(left.right, 0, cdr.width(), LINE);
        let mut figure = Figure::new(right.right, LINE);
        figure.rules.push(Rect::new(left.right, 0, 0, LINE));
        figure.fill(left, car, Label::centred_in, &[DOWN, UP]);
        figure.fill(right, cdr, Label::centred_in, &[RIGHT, DOWN, UP]);
        figure
    }

    pub fn procedure(heading: &str, body: &str, caption: String) -> Self {
        let heading = Label::new(heading, Style::Title);
        let body = Label::new(body, Style::Plain);
        let caption = Label::new(caption, Style::Small);
        let width = body.cell_width().max(heading.cell_width() + caption.cell_width());
        let line = |top| Rect::new(0, top, width, LINE);
        let mut figure = Figure::new(width, 2 * LINE);
        figure.labels = vec![
            heading.left_in(line(0)).lowered(2),
            caption.right_in(line(0)).lowered(2),
            body.left_in(line(LINE)).lowered(-2),
        ];
        figure
    }

    /// A row's title and items, side by side.
    pub fn strip(id: Id, thing: &Thing) -> Self {
        let entries = parts::entries(thing);
        let indexes = i32::from(matches!(entries[..], [(Key::Index(_), _), ..]));
        let title = Label::new(parts::title(id, thing), Style::Title);
        let mut figure = Figure::new(title.cell_width(), indexes + LINE);
        figure.heading = Some(figure.outline);
        figure.labels.push(title.centred_in(figure.outline));
        let mut cells: Vec<_> = entries.iter().map(|&(key, it)| (key, Content::of(it))).collect();
        let remark = parts::footnote(thing);
        cells.extend(remark.map(|it| (Key::None, Content::Label(Label::new(it, Style::Small)))));
        for (key, content) in cells {
            let cell = Rect::new(figure.outline.right, indexes, content.width(), LINE);
            figure.outline.right = cell.right;
            figure.rules.push(Rect::new(cell.left, 0, 0, cell.bottom));
            if let Key::Index(index) = key {
                let above = Rect { top: 0, bottom: cell.top, ..cell };
                let index = Label::new(index.to_string(), Style::Index);
                figure.labels.push(index.centred_in(above).lowered(2));
            }
            figure.fill(cell, content, Label::centred_in, &[DOWN]);
        }
        figure
    }

    /// The height of the heading of a card.
    pub fn heading_height(picture: &Picture, id: Id) -> i32 {
        LINE + i32::from(!parts::caption(picture, id, &picture.things[&id]).is_empty())
    }

    /// A heading with a line below it for each entry. `edges` are the heights at which those lines
    /// start, and then the height at which the last one ends.
    pub fn card(picture: &Picture, id: Id, edges: &[i32]) -> Self {
        let thing = &picture.things[&id];
        let title = Label::new(parts::title(id, thing), Style::Title);
        let caption = Label::new(parts::caption(picture, id, thing), Style::Small);
        let more = parts::footnote(thing).map(|more| Label::new(more, Style::Small));
        let contents = |(key, slot)| (Content::of_key(key), Content::of(slot));
        let entries: Vec<_> = parts::entries(thing).into_iter().map(contents).collect();

        let keys = entries.iter().map(|(key, _)| key.width()).max().unwrap_or(0);
        let values = entries.iter().map(|(_, value)| value.width()).max().unwrap_or(0);
        let spanning = [&title, &caption].into_iter().chain(&more).map(Label::cell_width);
        let width = spanning.fold(keys + values, i32::max).max(3 * LINE);
        let divide = if keys == 0 { 0 } else { keys + (width - keys - values) / 2 };
        let line = |top| Rect::new(0, top, width, LINE);
        let (start, end) = (edges[0], edges[entries.len()]);

        let mut figure = Figure::new(width, end);
        figure.heading = Some(Rect::new(0, 0, width, start));
        figure.labels.push(title.left_in(line(0)));
        figure.labels.push(caption.left_in(line(1)).lowered(3));
        figure.rules.push(Rect::new(divide, start, 0, end - start));
        for ((key, value), &top) in entries.into_iter().zip(edges) {
            figure.rules.push(Rect::new(0, top, width, 0));
            figure.fill(Rect { right: divide, ..line(top) }, key, Label::right_in, &[LEFT]);
            figure.fill(Rect { left: divide, ..line(top) }, value, Label::left_in, &[RIGHT]);
        }
        if let Some(more) = more {
            figure.rules.push(Rect::new(0, end, width, 0));
            figure.labels.push(more.centred_in(line(end)));
            figure.outline.bottom += LINE;
        }
        figure
    }

    fn new(width: i32, height: i32) -> Self {
        Figure { outline: Rect::new(0, 0, width, height), ..Figure::default() }
    }

    fn fill(&mut self, cell: Rect, content: Content, align: Alignment, exits: &'static [Point]) {
        match content {
            Content::Label(label) => self.labels.push(align(label, cell)),
            Content::Slash => self.slashes.push(cell),
            Content::Blank => {}
            Content::Dot(target) => {
                let x = if exits == [LEFT] { cell.right - 1 } else { cell.left + 1 };
                self.pointers.push(Pointer { dot: Point::new(x, cell.top + 1), target, exits });
            }
        }
    }
}
