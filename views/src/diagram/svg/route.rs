//! Finding a way for one arrow: an A* search along the grid, round the boxes.
//!
//! Bends, crossings and the like count as so many extra steps. Boxes never touch, so there is
//! always a way, though on a crowded page it may lie along another arrow.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::iter::successors;

use super::geometry::{DOWN, LEFT, Point, RIGHT, Rect, UP};
use super::grid::Grid;

const DIRECTIONS: [Point; 4] = [RIGHT, DOWN, LEFT, UP];

const STEP: i32 = 64;
const BEND: i32 = 3 * STEP;
const BESIDE_A_BOX: i32 = STEP / 2;
const OVERLAP: i32 = 1000 * STEP;

/// One way for an arrow to leave its box.
pub(super) struct Exit {
    pub dot: Point,
    /// The first point beyond the box.
    pub outside: Point,
    pub direction: Point,
    /// How many steps it is worth to use a better exit.
    pub detour: i32,
}

/// What an arrow wants. Its costs are in steps.
pub(super) struct Journey<'a> {
    pub exits: &'a [Exit],
    pub target: Rect,
    /// The cost of ending at a point of the target's outline, going in a direction.
    pub door: &'a dyn Fn(Point, Point) -> i32,
    /// Arrows that already lead there, and the cost of joining one.
    pub companions: &'a [Vec<Point>],
    pub joining: i32,
    /// The cost of crossing any other arrow.
    pub crossing: i32,
}

pub(super) struct Route {
    /// Its two ends and its bends.
    pub way: Vec<Point>,
    pub overlaps: bool,
}

/// How a search weighs a good way against a quick answer.
#[derive(Clone, Copy)]
struct Care {
    /// The weight of the distance that is still to go. With 1, the best way is found.
    heuristic_weight: i32,
    /// The most that a step may cost, and the extra if it runs along another arrow.
    dearest: i32,
    overlap: i32,
    most_visits: usize,
}

pub(super) struct Router {
    pub grid: Grid,
    /// How many more visits to points the page can afford, in looking for the very best ways.
    patience: usize,
    /// For each site and direction, whether the present search has gone on from there.
    settled: Vec<[bool; 4]>,
}

impl Router {
    pub fn new(grid: Grid) -> Self {
        Router { settled: vec![[false; 4]; grid.sites.len()], grid, patience: 5_000_000 }
    }

    /// Settles for less than the best way if that is too hard to find.
    pub fn route(&mut self, journey: &Journey) -> Route {
        let levels = [
            Care {
                heuristic_weight: 1,
                dearest: OVERLAP,
                overlap: OVERLAP,
                most_visits: self.patience / 64,
            },
            Care {
                heuristic_weight: 3,
                dearest: 24 * STEP,
                overlap: OVERLAP,
                most_visits: self.patience / 8,
            },
            Care {
                heuristic_weight: 24,
                dearest: 5 * STEP,
                overlap: 12 * STEP,
                most_visits: usize::MAX,
            },
        ];
        let legs = legs(journey.companions);
        let Exit { dot, outside, .. } = journey.exits[0];
        let found = levels.into_iter().find_map(|care| self.search(journey, &legs, care));
        found.unwrap_or(Route { way: vec![dot, outside], overlaps: true })
    }

    fn search(&mut self, journey: &Journey, legs: &[Leg], care: Care) -> Option<Route> {
        let Router { grid, patience, settled } = self;
        let (visits, frontier) = Default::default();
        let mut search = Search { grid, journey, legs, care, visits, frontier, settled };
        let found = search.run();
        *patience = patience.saturating_sub(search.visits.len());
        for index in search.visits.iter().filter_map(|visit| grid.index(visit.point)) {
            search.settled[index] = [false; 4];
        }
        found
    }
}

/// A straight part of an arrow that may be joined, and the corners that are still to come.
type Leg<'a> = (Rect, &'a [Point]);

/// Arrows that have joined have the same legs from there on, which are listed once.
fn legs(arrows: &[Vec<Point>]) -> Vec<Leg<'_>> {
    let mut legs: Vec<Leg> = Vec::new();
    for way in arrows {
        for next in 1..way.len() {
            let leg = Rect::between(way[next - 1], way[next]);
            if legs.iter().all(|(other, _)| other.union(leg) != *other) {
                legs.push((leg, &way[next..]));
            }
        }
    }
    legs
}

/// A point that a search has reached, and how.
#[derive(Clone, Copy)]
struct Visit {
    point: Point,
    direction: Point,
    cost: i32,
    /// An index into `Search::visits`. There is none for the dot at which an arrow starts.
    previous: Option<usize>,
    overlaps: bool,
    is_arrival: bool,
}

struct Search<'a> {
    grid: &'a Grid,
    journey: &'a Journey<'a>,
    legs: &'a [Leg<'a>],
    care: Care,
    visits: Vec<Visit>,
    /// Indexes into `visits`, by what a way through each is likely to cost.
    frontier: BinaryHeap<(Reverse<i32>, usize)>,
    settled: &'a mut [[bool; 4]],
}

impl Search<'_> {
    fn run(&mut self) -> Option<Route> {
        for &Exit { dot: point, outside, direction, detour } in self.journey.exits {
            let (cost, overlaps, is_arrival) = (detour * STEP, false, false);
            self.visits.push(Visit {
                point,
                direction,
                cost,
                previous: None,
                overlaps,
                is_arrival,
            });
            self.step(self.visits.len() - 1, outside, direction);
        }
        while self.visits.len() < self.care.most_visits {
            let (_, index) = self.frontier.pop()?;
            let Visit { point, direction, is_arrival, .. } = self.visits[index];
            if is_arrival {
                return Some(self.retrace(index));
            }
            let settled = &mut self.settled[self.grid.index(point)?][compass(direction)];
            if !std::mem::replace(settled, true) {
                for onward in DIRECTIONS.into_iter().filter(|&it| it != direction.times(-1)) {
                    self.step(index, point + onward, onward);
                }
            }
        }
        None
    }

    /// Goes on from a visit to a point, if that is any use.
    fn step(&mut self, previous: usize, point: Point, direction: Point) -> Option<()> {
        let from = self.visits[previous];
        let (mut toll, is_arrival, mut overlaps) = self.toll(point, direction)?;
        if direction != from.direction {
            let site = self.grid.sites[self.grid.index(from.point)?];
            // Of two equal ways, take the one that bends later. Then a fan of arrows nests.
            let earliness = self.journey.target.distance(from.point).min(STEP - 1);
            toll += BEND + earliness + BEND * i32::from(site.is_beside_box);
            overlaps |= site.has_arrow();
        }
        let Care { heuristic_weight, dearest, overlap, .. } = self.care;
        let cost = from.cost + dearest.min(STEP + toll) + overlap * i32::from(overlaps);
        let ahead = if is_arrival { 0 } else { heuristic_weight * self.least_ahead(point) };
        self.frontier.push((Reverse(cost + ahead), self.visits.len()));
        let (previous, overlaps) = (Some(previous), overlaps || from.overlaps);
        self.visits.push(Visit { point, direction, cost, previous, overlaps, is_arrival });
        Some(())
    }

    /// The cost of being at a point, whether the way ends there, and whether it overlaps another.
    fn toll(&self, point: Point, direction: Point) -> Option<(i32, bool, bool)> {
        let Journey { target, door, joining, crossing, .. } = *self.journey;
        let index = self.grid.index(point)?;
        let site = self.grid.sites[index];
        if site.is_in_box {
            let is_door = target.contains(point) && target.grown(-1).contains(point + direction);
            return is_door.then(|| (door(point, direction) * STEP, true, false));
        }
        if site.has_arrow() && self.joining_at(point).is_some() {
            return Some((joining * STEP + BEND * i32::from(site.is_beside_box), true, false));
        }
        let toll = match (site.has_arrow_across(direction), site.is_beside_box) {
            // It would cut through the other arrow's head or tail.
            (true, true) => 2 * crossing * STEP,
            (true, false) => crossing * STEP,
            (false, true) => BESIDE_A_BOX,
            (false, false) => 0,
        };
        let is_new = !self.settled[index][compass(direction)];
        is_new.then_some((toll, false, site.has_arrow_along(direction)))
    }

    /// The corners that follow if the arrow joins a companion at this point.
    fn joining_at(&self, point: Point) -> Option<&[Point]> {
        let passes = |(leg, rest): &&Leg| leg.contains(point) && rest[0] != point;
        self.legs.iter().find(passes).map(|&(_, rest)| rest)
    }

    fn least_ahead(&self, point: Point) -> i32 {
        let by_joining =
            self.legs.iter().map(|(leg, _)| leg.distance(point) + self.journey.joining);
        by_joining.fold(self.journey.target.distance(point), i32::min) * STEP
    }

    fn retrace(&self, arrival: usize) -> Route {
        let last = self.visits[arrival];
        let visits = successors(Some(last), |visit| Some(self.visits[visit.previous?]));
        let mut way: Vec<_> = visits.map(|visit| visit.point).collect();
        way.reverse();
        way.extend(self.joining_at(last.point).unwrap_or_default());
        let is_bend = |three: &&[Point]| three[0].towards(three[1]) != three[1].towards(three[2]);
        let bends: Vec<_> = way.windows(3).filter(is_bend).map(|three| three[1]).collect();
        way.splice(1..way.len() - 1, bends);
        Route { way, overlaps: last.overlaps }
    }
}

/// A number below 4 for each direction.
fn compass(direction: Point) -> usize {
    2 * usize::from(direction.x == 0) + usize::from(direction.x + direction.y > 0)
}
