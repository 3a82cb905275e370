//! Finding a way for an arrow: an A* search along the grid, round the boxes.
//!
//! Bends, crossings and the like count as so many extra steps. Boxes never touch, so there is
//! always a way, though on a crowded page it may lie along another arrow.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashMap};

use super::geometry::{DOWN, LEFT, Point, RIGHT, Rect, UP};

const DIRECTIONS: [Point; 4] = [RIGHT, DOWN, LEFT, UP];
/// How far outside the page an arrow may go.
const MARGIN: i32 = 12;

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

pub(super) struct Target<'a> {
    pub outline: Rect,
    /// The cost, in steps, of ending at a point of the outline, going in a direction.
    pub door: &'a dyn Fn(Point, Point) -> i32,
    /// Arrows that already lead there, and the cost in steps of joining one.
    pub others: &'a [Vec<Point>],
    pub joining: i32,
    /// The cost in steps of crossing any other arrow.
    pub crossing: i32,
}

/// What is at one point of the grid.
#[derive(Clone, Copy, Default)]
struct Site {
    is_in_box: bool,
    is_beside_box: bool,
    /// How many arrows run across it, and how many up or down. One that bends does both.
    arrows: [u16; 2],
}

fn axis(direction: Point) -> usize {
    usize::from(direction.x == 0)
}

/// A point that a search has reached, and how.
#[derive(Clone, Copy)]
struct Visit {
    point: Point,
    direction: Point,
    cost: i32,
    /// An index into `Search::visits`, or else into the exits.
    from: Result<usize, usize>,
    is_arrival: bool,
}

pub(super) struct Router {
    area: Rect,
    sites: Vec<Site>,
    pub is_crowded: bool,
}

impl Router {
    pub fn new<'a>(page: Rect, boxes: impl Iterator<Item = &'a Rect>) -> Self {
        let area = page.grown(MARGIN);
        let sites = vec![Site::default(); area.points().count()];
        let mut router = Router { area, sites, is_crowded: false };
        for outline in boxes {
            for point in outline.grown(1).points() {
                router.site(point).is_beside_box = true;
                router.site(point).is_in_box |= outline.contains(point);
            }
        }
        router
    }

    fn index(&self, point: Point) -> usize {
        ((point.y - self.area.top) * (self.area.width() + 1) + point.x - self.area.left) as usize
    }

    fn site(&mut self, point: Point) -> &mut Site {
        let index = self.index(point);
        &mut self.sites[index]
    }

    /// Keeps an arrow's first exit clear until it is routed.
    pub fn reserve(&mut self, exit: &Exit) {
        self.site(exit.outside).arrows[axis(exit.direction)] += 1;
    }

    /// The corners of the best way, which later arrows will avoid.
    pub fn route(&mut self, exits: &[Exit], target: &Target) -> Vec<Point> {
        self.site(exits[0].outside).arrows[axis(exits[0].direction)] -= 1;
        let joints = joints(target.others);
        let (mut way, is_crowded) = Search::new(self, target, &joints).run(exits);
        self.is_crowded |= is_crowded;
        for leg in way.windows(2) {
            let axis = axis(leg[0].towards(leg[1]));
            for point in Rect::between(leg[0], leg[1]).points() {
                self.site(point).arrows[axis] = self.site(point).arrows[axis].saturating_add(1);
            }
        }
        way.extend_from_slice(way.last().and_then(|end| joints.get(end)).unwrap_or(&&[][..]));
        corners(way)
    }
}

/// For each point along some arrows, the corners that are still to come.
fn joints(arrows: &[Vec<Point>]) -> HashMap<Point, &[Point]> {
    let mut joints = HashMap::new();
    for way in arrows {
        for next in 1..way.len() {
            let leg = Rect::between(way[next - 1], way[next]).points();
            joints.extend(leg.filter(|&point| point != way[next]).map(|it| (it, &way[next..])));
        }
    }
    joints
}

fn corners(mut way: Vec<Point>) -> Vec<Point> {
    let is_bend = |three: &&[Point]| three[0].towards(three[1]) != three[1].towards(three[2]);
    let bends: Vec<_> = way.windows(3).filter(is_bend).map(|three| three[1]).collect();
    way.splice(1..way.len() - 1, bends);
    way
}

struct Search<'a> {
    router: &'a Router,
    target: &'a Target<'a>,
    joints: &'a HashMap<Point, &'a [Point]>,
    /// The legs of the arrows that may be joined.
    legs: Vec<Rect>,
    visits: Vec<Visit>,
    /// Indexes into `visits`, by the least that a way through each could cost.
    frontier: BinaryHeap<(Reverse<i32>, usize)>,
    /// For each site, a bit for each direction in which the best way to it is known.
    settled: Vec<u8>,
}

impl<'a> Search<'a> {
    fn new(router: &'a Router, target: &'a Target, joints: &'a HashMap<Point, &[Point]>) -> Self {
        let legs = target.others.iter().flat_map(|way| way.windows(2));
        let legs = legs.map(|leg| Rect::between(leg[0], leg[1])).collect();
        let (visits, frontier) = Default::default();
        let settled = vec![0; router.sites.len()];
        Search { router, target, joints, legs, visits, frontier, settled }
    }

    /// Every point of the best way, and whether it overlaps another.
    fn run(mut self, exits: &[Exit]) -> (Vec<Point>, bool) {
        for (index, exit) in exits.iter().enumerate() {
            self.reach(exit.outside, exit.direction, exit.detour * STEP, Err(index));
        }
        while let Some((_, index)) = self.frontier.pop() {
            let visit = self.visits[index];
            if visit.is_arrival {
                return self.retrace(index, exits);
            }
            let settled = &mut self.settled[self.router.index(visit.point)];
            if *settled & bit(visit.direction) == 0 {
                *settled |= bit(visit.direction);
                self.go_on(index);
            }
        }
        (vec![exits[0].dot, exits[0].outside], true)
    }

    fn go_on(&mut self, index: usize) {
        let Visit { point, direction: before, cost, .. } = self.visits[index];
        let site = self.router.sites[self.router.index(point)];
        // Of two equal ways, take the one that bends later. Then a fan of arrows nests.
        let earliness = self.target.outline.distance(point).min(STEP - 1);
        let mut bend = BEND + earliness + BEND * i32::from(site.is_beside_box);
        if site.arrows != [0, 0] {
            bend += OVERLAP;
        }
        for direction in DIRECTIONS.into_iter().filter(|&it| it != before.times(-1)) {
            let cost = cost + STEP + if direction == before { 0 } else { bend };
            self.reach(point + direction, direction, cost, Ok(index));
        }
    }

    fn reach(&mut self, point: Point, direction: Point, cost: i32, from: Result<usize, usize>) {
        let Some((toll, is_arrival)) = self.toll(point, direction) else { return };
        let cost = cost + toll;
        let ahead = if is_arrival { 0 } else { self.least_ahead(point) };
        self.frontier.push((Reverse(cost + ahead), self.visits.len()));
        self.visits.push(Visit { point, direction, cost, from, is_arrival });
    }

    /// The cost of stepping on to a point, if that is any use, and whether the way ends there.
    fn toll(&self, point: Point, direction: Point) -> Option<(i32, bool)> {
        let index = self.router.area.contains(point).then(|| self.router.index(point))?;
        let site = self.router.sites[index];
        if site.is_in_box {
            let is_door = self.target.outline.grown(-1).contains(point + direction)
                && self.target.outline.contains(point);
            return is_door.then(|| ((self.target.door)(point, direction) * STEP, true));
        }
        if site.arrows != [0, 0] && self.joints.contains_key(&point) {
            return Some((self.target.joining * STEP + BEND * i32::from(site.is_beside_box), true));
        }
        let toll = OVERLAP * i32::from(site.arrows[axis(direction)] > 0)
            + self.target.crossing * STEP * i32::from(site.arrows[1 - axis(direction)] > 0)
            + BESIDE_A_BOX * i32::from(site.is_beside_box);
        (self.settled[index] & bit(direction) == 0).then_some((toll, false))
    }

    fn least_ahead(&self, point: Point) -> i32 {
        let by_joining = self.legs.iter().map(|leg| leg.distance(point) + self.target.joining);
        by_joining.fold(self.target.outline.distance(point), i32::min) * STEP
    }

    fn retrace(&self, last: usize, exits: &[Exit]) -> (Vec<Point>, bool) {
        let (mut way, mut from, mut is_crowded) = (Vec::new(), Ok(last), false);
        loop {
            match from {
                Ok(index) => {
                    let visit = self.visits[index];
                    let before = visit.from.map_or(0, |before| self.visits[before].cost);
                    is_crowded |= visit.cost - before >= OVERLAP;
                    way.push(visit.point);
                    from = visit.from;
                }
                Err(exit) => {
                    way.push(exits[exit].dot);
                    way.reverse();
                    return (way, is_crowded);
                }
            }
        }
    }
}

fn bit(direction: Point) -> u8 {
    1 << (2 * axis(direction) + usize::from(direction.x + direction.y > 0))
}
