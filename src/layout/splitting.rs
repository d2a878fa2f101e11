//! Saves crossings in a gap by giving a wire two tracks.
//!
//! ```text
//!   │ │   ╎ ╎          │ │   ╎ ╎
//!   └─┴───╎─╎──┐       └─┤   ├╌╯
//!   ╭╌╌╌╌╌┴╌╯  │         └───╎──┐
//!                      ╭╌╌╌╌╌╯  │
//! ```

use super::tracks::{TrackSegment, assign_tracks, count_crossings};

/// A gap with more wires than this is left as it is.
const MOST_WIRES: usize = 24;

/// Splits each wire for which that saves a crossing and costs at most `rows_per_crossing` rows for
/// it. The wires have their tracks, and the gap has `height` of them. Returns its new height.
pub(super) fn split_wires(
    wires: &mut Vec<TrackSegment>,
    through: &[i32],
    mut height: usize,
    rows_per_crossing: usize,
) -> usize {
    if wires.len() > MOST_WIRES {
        return height;
    }
    let mut crossings = count_crossings(wires, through);
    // The second half of a wire that was split may be split in its turn.
    for at in 0..2 * wires.len() {
        let Some(mut trial) = (crossings > 1).then(|| with_split(wires, at)).flatten() else {
            continue;
        };
        let (tracks, fewer) = (assign_tracks(&mut trial), count_crossings(&trial, through));
        if fewer < crossings && tracks <= height + rows_per_crossing * (crossings - fewer) {
            (*wires, height, crossings) = (trial, tracks, fewer);
        }
    }
    height
}

/// A wire with tops on both sides of its bottom gets a track for each side. One with its tops on
/// one side first gathers them below the nearest.
fn with_split(wires: &[TrackSegment], at: usize) -> Option<Vec<TrackSegment>> {
    let wire = wires.get(at)?;
    let is_shared = |(other, theirs): (usize, &TrackSegment)| {
        other != at && theirs.tops.iter().any(|top| wire.tops.contains(top))
    };
    if wire.sequel.is_some() || wires.iter().enumerate().any(is_shared) {
        return None;
    }
    let (first, last) = (wire.tops[0], wire.tops[wire.tops.len() - 1]);
    let [own, added] = if first < wire.bottom && wire.bottom < last {
        let (left, right) = wire.tops.split_at(wire.tops.partition_point(|&top| top < wire.bottom));
        [left, right].map(|tops| wire.part(tops.to_vec(), wire.bottom))
    } else {
        let nearest = wire.bottom.clamp(first, last);
        if first == last || nearest.abs_diff(wire.bottom) < 2 {
            return None;
        }
        wire.cut(nearest, wires.len())
    };
    let mut split = wires.to_vec();
    split[at] = own;
    split.push(added);
    Some(split)
}
