//! The picture fits its pane at every step, and keeps the nodes that the step is about.

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::*;
use crate::explain::highlights;
use crate::tui::panes::DiagramPane;
use crate::tui::scene::LaidOutPanels;

const LECTURE: [&str; 6] = [
    "reduce(a&b | c&d)",
    "reduce(a ^ b ^ c ^ d)",
    "f = (a <-> c) & (b <-> d); g = a^b^c^d; f & g",
    "f = a&c | b&d; g = a ^ d; h = b | c; ite(f, g, h)",
    "f = a&c | b&d; exists(f, c)",
    "f = a&b | a&c | b&c; eliminate(f, b=1)",
];

/// The conjunction of two random functions.
fn random_apply(variables: usize) -> String {
    let mut rng = ChaCha8Rng::seed_from_u64(1);
    let names: Vec<String> = (1..=variables).map(|at| format!("x{at}")).collect();
    let [f, g] = [(); 2].map(|()| {
        (0..1 << variables).map(|_| if rng.random() { '1' } else { '0' }).collect::<String>()
    });
    format!("order {}; f = table({f}); g = table({g}); f & g", names.join(" "))
}

impl Headless {
    fn scene(&self) -> std::sync::Arc<LaidOutPanels> {
        self.app.context().components.get::<DiagramPane>().scene().unwrap().clone()
    }

    fn trace_length(&self) -> usize {
        self.workspace().evaluation().unwrap().run.trace.len()
    }

    /// Goes to a step, and requires all that is drawn to be in view, with the step's own nodes.
    #[track_caller]
    fn keeps_subjects_at(&mut self, step: usize) -> String {
        self.command(&format!("goto {step}"));
        let (screen, at) = (self.text(), self.workspace().step());
        let named = highlights(&self.workspace().evaluation().unwrap().run.trace, at);
        assert!(self.scene().panel_set.has_subjects(&named, at), "{screen}");
        assert!(!screen.contains("off screen"), "{screen}");
        screen
    }
}

#[test]
fn a_lecture_example_is_drawn_whole_at_every_step() {
    for script in LECTURE {
        let mut app = Headless::new(Setup::of(script), 80, 24);
        app.press("S").unwrap();
        for step in 1..=app.trace_length() {
            let screen = app.keeps_subjects_at(step);
            assert!(!screen.contains("folded"), "{screen}");
        }
    }
}

#[test]
fn a_large_apply_shows_its_own_nodes_in_any_room() {
    for (variables, width, height) in
        [(5, 60, 20), (7, 80, 24), (9, 80, 24), (9, 120, 40), (12, 80, 24)]
    {
        let mut app = Headless::new(Setup::of(&random_apply(variables)), width, height);
        let steps = app.trace_length();
        for step in (1..steps).step_by(steps / 15) {
            app.keeps_subjects_at(step);
        }
    }
}

#[test]
fn long_names_leave_room_for_the_nodes() {
    let script = "order request_from_the_master grant_to_the_second_slave busy_flag_of_arbiter p q
        first_long_function = request_from_the_master & p | busy_flag_of_arbiter & q
        second_long_function = request_from_the_master ^ grant_to_the_second_slave ^ q
        third_long_function = p ^ busy_flag_of_arbiter
        ite(first_long_function, second_long_function, third_long_function)";
    let mut app = Headless::new(Setup::of(script), 80, 24);
    assert!(app.scene().panel_set.nodes() > 5, "{}", app.text());
    for step in (1..=app.trace_length()).step_by(3) {
        app.keeps_subjects_at(step);
    }
}

#[test]
fn an_excerpt_is_the_same_from_either_direction_and_seldom_changes() {
    let mut app = open(&random_apply(7));
    let forwards: Vec<String> = (1..=80).map(|step| app.keeps_subjects_at(step)).collect();
    let (mut changes, mut last) = (0, app.scene());
    for step in (1..=80).rev() {
        assert_eq!(app.keeps_subjects_at(step), forwards[step - 1]);
        assert!(last.is_excerpt());
        changes += usize::from(!std::sync::Arc::ptr_eq(&last, &app.scene()));
        last = app.scene();
    }
    assert!(changes <= 10, "{changes} changes");
}

#[test]
fn a_node_is_folded_and_unfolded_by_hand() {
    let mut app = open("f = a&b&c&d | !a&e");
    let before = app.shows("<Tab><Down>1", &["(c:"]).text();
    assert!(!app.shows("m", &["is folded", ")↓2", "2 nodes folded"]).text().contains("(c:"));
    app.shows("m", &["is unfolded"]);
    assert_eq!(app.after("<Up>1"), before);
    app.shows("<Esc>m", &["First put the cursor"]);
    open("f = a ^ b ^ c ^ d").shows("k<Tab><Down>m", &["4 nodes, complemented", "3 nodes folded"]);
}
