//! Spends a room's spare rows on the gaps of a drawing, so that edges turn clear of the labels.

use super::Drawing;

impl Drawing {
    /// Makes the drawing taller, up to `height`. Gaps with several tracks come first, and gaps of
    /// one kind all grow or none does.
    pub(super) fn stretch(&mut self, height: usize) {
        let mut label_rows: Vec<usize> = self.rows.iter().map(|row| row.y).collect();
        label_rows.push(self.height() - 1);
        label_rows.dedup();
        let gaps = label_rows.windows(2).map(|pair| (pair[0], pair[1]));
        let (crowded, simple): (Vec<_>, Vec<_>) =
            gaps.partition(|(above, below)| below - above > 2);
        // A new row goes above each of these.
        let wishes: [Vec<usize>; 3] = [
            crowded.iter().map(|&(above, _)| above + 1).collect(),
            crowded.iter().map(|&(_, below)| below).collect(),
            simple.iter().map(|&(_, below)| below).collect(),
        ];
        let mut pushed = Vec::new();
        for rows in wishes {
            // One row stays free, so that the drawing does not touch both borders.
            if self.height() + pushed.len() + rows.len() >= height {
                break;
            }
            pushed.extend(rows);
        }
        pushed.sort_unstable();
        self.move_rows(|y| y + pushed.partition_point(|&first| first <= y));
    }

    fn move_rows(&mut self, moved: impl Fn(usize) -> usize) {
        let rows = self.rows.iter_mut().map(|row| &mut row.y);
        let labels =
            self.labels.iter_mut().flat_map(|label| [&mut label.area.y, &mut label.note.y]);
        let points =
            self.routes.iter_mut().flat_map(|route| route.points.iter_mut().chain(&mut route.ends));
        for y in rows.chain(labels).chain(points.map(|point| &mut point.y)) {
            *y = moved(*y);
        }
    }
}
