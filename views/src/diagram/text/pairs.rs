//! Boxes and pointers in text. A cdr leads to the right, and a car leads down:
//!
//! ```text
//! ┌───┬───┐  ┌───┬───┐
//! │ • │ •─┼─►│ 2 │ ╱ │
//! └─┼─┴───┘  └───┴───┘
//!   ▼
//! ┌───┬───┐
//! │ 1 │ ╱ │
//! └───┴───┘
//! ```

use unicode_width::UnicodeWidthStr;

use super::sheet::Sheet;
use super::{INDENT, Writer, indented};
use crate::diagram::parts;
use crate::picture::{Id, Slot, Thing};

/// The columns kept at the right for the arrow that leads to a list's next line.
const MARGIN: usize = 2;
/// A pair moves to the next line sooner than leave a large car less room than this.
const AMPLE_ROOM: usize = 34;
const ARROW: &str = "─►";

impl<'a> Writer<'a> {
    /// The chain of pairs that starts at `id`, beside `lead` if that leaves room enough.
    pub(super) fn pairs(&mut self, lead: &str, id: Id, room: usize) -> Vec<String> {
        if !lead.is_empty() && lead.width() + self.room_wanted(id) > room {
            let boxes = self.chain(id, room.saturating_sub(INDENT.len()));
            return [vec![lead.trim_end().to_owned()], indented(INDENT, boxes)].concat();
        }
        let mut sheet = Sheet::default();
        sheet.put(0, lead.width(), self.chain(id, room - lead.width()));
        if !lead.is_empty() {
            sheet.put(1, 0, [lead.to_owned()]);
        }
        sheet.into_lines()
    }

    fn chain(&mut self, first: Id, room: usize) -> Vec<String> {
        let mut sheet = Sheet::default();
        let mut next = Some(first);
        while let Some(id) = next {
            next = self.line_of_pairs(&mut sheet, id, room.saturating_sub(MARGIN));
        }
        sheet.into_lines()
    }

    /// Draws as much of a chain as fits on one line, and gives the object that is to follow.
    fn line_of_pairs(&mut self, sheet: &mut Sheet, first: Id, room: usize) -> Option<Id> {
        let top = sheet.height();
        let (mut id, mut column, mut cars) = (first, 0, Vec::new());
        let rest = loop {
            let Thing::Pair { car, cdr } = self.thing(id) else {
                let (row, column) = if column > 0 { (top + 1, column + 1) } else { (top, 0) };
                sheet.put(
                    row,
                    column,
                    self.entry("", &Slot::Arrow(id), room.saturating_sub(column)),
                );
                break None;
            };
            let boxes = boxes(self.meet(id), car, cdr);
            let width = boxes[0].width();
            sheet.put(top, column, boxes);
            cars.extend(parts::target(car).map(|car| (column, car)));
            column += width;
            let Some(next) = parts::target(cdr) else { break None };
            if !self.is_new(next) {
                sheet.put(top + 1, column, [format!("{ARROW} {}", self.name(next))]);
                break None;
            }
            if column + ARROW.width() + self.room_on_line(next) > room {
                break Some(next);
            }
            sheet.put(top + 1, column, [ARROW.to_owned()]);
            (id, column) = (next, column + ARROW.width());
        };
        // The rest of the chain must not be drawn as part of some car.
        let rest = rest.filter(|&next| match self.thing(next) {
            Thing::Pair { .. } => self.met.insert(next),
            _ => true,
        });
        // From the right, so that each car passes below those that it would run into.
        for (column, car) in cars.into_iter().rev() {
            self.hang(sheet, top + 3, column, car, room.saturating_sub(column));
        }
        if rest.is_some() {
            turn_back(sheet, top + 1, column);
        }
        rest
    }

    fn room_on_line(&self, id: Id) -> usize {
        let Thing::Pair { car, cdr } = self.thing(id) else { return self.room_wanted(id) };
        let below = self.new_target(car).map_or(0, |car| self.room_wanted(car));
        let leads_back = parts::target(cdr).is_some_and(|next| next == id || !self.is_new(next));
        let label = if leads_back { "─► #100".width() } else { 0 };
        below.max(boxes(None, car, cdr)[0].width() + label)
    }

    /// The room in which an object need not be cramped.
    fn room_wanted(&self, first: Id) -> usize {
        let (mut next, mut width) = (Some(first), 0);
        while let Some(id) = next.filter(|_| width < AMPLE_ROOM) {
            (next, width) = match self.thing(id) {
                Thing::Pair { car, cdr } if self.new_target(car).is_none() => {
                    (self.new_target(cdr), width + boxes(None, car, cdr)[0].width() + MARGIN)
                }
                _ => (None, AMPLE_ROOM),
            };
        }
        width.min(AMPLE_ROOM).max(self.least_room(first))
    }

    /// Draws a car below the pair that starts at `column` and ends above `row`.
    fn hang(&mut self, sheet: &mut Sheet, row: usize, column: usize, car: Id, room: usize) {
        let lines = match self.is_new(car) && self.least_room(car) <= room {
            true => self.object("", car, room),
            false => vec![format!("  {}", self.name(car))],
        };
        let width = lines.iter().map(|line| line.width()).max().unwrap_or(0);
        let top = sheet.clear_below(column..column + width + 1).max(row + 1);
        sheet.line_down(row..top - 1, column + 2);
        sheet.put(top - 1, column + 2, ["▼".to_owned()]);
        sheet.put(top, column, lines);
    }
}

/// The three lines of one pair.
fn boxes(label: Option<String>, car: &Slot, cdr: &Slot) -> [String; 3] {
    let content = |slot: &Slot| match slot {
        Slot::Text(text) => text.clone(),
        Slot::Nil => "╱".to_owned(),
        Slot::Arrow(_) => "•".to_owned(),
        Slot::Elided(what) => parts::elided(what),
    };
    let label = label.unwrap_or_default();
    let (left, right) = (content(car), content(cdr));
    let left_width = (left.width() + 2).max(label.width());
    let padding = " ".repeat(left_width - left.width() - 1);
    let over_right = "─".repeat(right.width() + 2);
    let exit = if parts::target(cdr).is_some() { "─┼" } else { " │" };
    let under_left = if parts::target(car).is_some() { "─┼" } else { "" };
    [
        format!("┌{label:─<left_width$}┬{over_right}┐"),
        format!("│ {left}{padding}│ {right}{exit}"),
        format!("└{under_left:─<left_width$}┴{over_right}┘"),
    ]
}

/// Leads the cdr at `row` and `column` round all that is below it, to the start of a new line.
fn turn_back(sheet: &mut Sheet, row: usize, column: usize) {
    let bottom = sheet.height();
    let is_clear = |&edge: &usize| sheet.clear_below(edge..usize::MAX) <= row + 2;
    let edge = (column..).find(is_clear).unwrap_or(column) + 1;
    sheet.put(row, column, [format!("{}┐", "─".repeat(edge - column))]);
    sheet.line_down(row + 1..bottom, edge);
    sheet.put(bottom, 2, [format!("┌{}┘", "─".repeat(edge - 3)), "▼".to_owned()]);
}
