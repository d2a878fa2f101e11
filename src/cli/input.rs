//! From an input and the shared flags to the functions that a command works on.

use std::path::Path;
use std::sync::Arc;

use super::exit::{Refusal, tell};
use super::flags::{CommonFlags, InputFlags};
use super::progress;
use crate::bdd::{Bdd, Control, Manager, Order, Silent, Stop};
use crate::formats::{self, Document, Files};
use crate::limits::Limits;
use crate::reorder::{ChosenBuild, Found, Quality, Strategy, with_fallback};
use crate::script::{self, Cause, Failure, Named, Root, Script, ScriptError, Signals, Subject};
use crate::text::{counted, grouped, printable, suggestion};

/// Notes past this many are only counted.
const MOST_NOTES: usize = 10;
/// Up to this size a script is run again in the order found, so that its ids match its trace.
const LARGEST_RERUN: usize = 10_000;

/// Which functions a command takes when no `--name` picks any.
#[derive(Clone, Copy)]
pub(super) enum DefaultFunctions {
    LastLine,
    Everything,
    Questions,
}

/// A parsed input.
pub(super) struct Input {
    pub script: Arc<Script>,
    pub subjects: Vec<Subject>,
    /// The order before any `--reorder`.
    pub order: Order,
    pub limits: Limits,
    pub reorder: Option<Strategy>,
    /// Whether `dynamic` takes over if the order passes the node limit.
    pub may_fall_back: bool,
    pub seed: u64,
    origin: String,
    is_circuit: bool,
}

/// The functions of an input.
pub(super) struct Built {
    pub manager: Manager,
    pub functions: Vec<Bdd>,
    pub roots: Vec<Root>,
    script: Arc<Script>,
}

impl Built {
    pub(super) fn named(&self) -> Named<'_> {
        let variables = &self.script.program.variables;
        Named { graph: self.manager.graph(), variables, roots: &self.roots }
    }
}

pub(super) fn read(path: &Path, files: &Files) -> Result<Document, Refusal> {
    Ok(if path == Path::new("-") {
        files.open_stream(std::io::stdin().lock())
    } else {
        files.open(path)
    }?)
}

impl InputFlags {
    pub(super) fn document(&self, files: &Files) -> Result<Option<Document>, Refusal> {
        match (&self.script, &self.input) {
            (Some(text), _) => Ok(Some(Document::typed(text))),
            (None, path) => path.as_deref().map(|path| read(path, files)).transpose(),
        }
    }

    pub(super) fn required_document(&self, files: &Files) -> Result<Document, Refusal> {
        let hint = "no input: give a file, - for standard input, or a script with -e 'a & b'";
        self.document(files)?.ok_or(Refusal::BadInput(hint.to_owned()))
    }

    pub(super) fn open(&self, scope: DefaultFunctions) -> Result<Input, Refusal> {
        let files = Files::new(self.shared.limits.limits());
        self.shared.open(self.required_document(&files)?, &files, scope)
    }
}

impl CommonFlags {
    /// The names that `--order` or `--order-file` put on top.
    pub(super) fn leading_names(&self) -> Result<Vec<String>, Refusal> {
        Ok(match (&self.order, &self.order_file) {
            (Some(list), _) => formats::read_order("--order", list.as_bytes())?,
            (None, Some(path)) => {
                let bytes = formats::read_bytes(path, &self.limits.limits())?;
                formats::read_order(&path.to_string_lossy(), &bytes)?
            }
            (None, None) => Vec::new(),
        })
    }

    pub(super) fn open(
        &self,
        document: Document,
        files: &Files,
        scope: DefaultFunctions,
    ) -> Result<Input, Refusal> {
        self.parse(self.with_integers(document, files)?, files, scope).inspect(Input::tell_notes)
    }

    /// The document with the values of `--let` written into it.
    pub(super) fn with_integers(
        &self,
        mut document: Document,
        files: &Files,
    ) -> Result<Document, Refusal> {
        let limits = self.limits.limits();
        for (name, value) in &self.integers {
            let Document { text, origin, is_circuit, .. } = &document;
            // The `let` may be missing only because its line is faulty.
            let refuse = |missing| match script::parse(text, files, &limits) {
                Err(error) => refusal(&error, text, origin, *is_circuit),
                Ok(_) => Refusal::BadInput(format!("--let: {missing}")),
            };
            document.text = script::with_integer(text, name, *value, &limits).map_err(refuse)?;
        }
        Ok(document)
    }

    /// Fails if `--name` or the order names something that a readable document does not have.
    pub(super) fn check_against(&self, document: &Document, files: &Files) -> Result<(), Refusal> {
        let names_something =
            !self.names.is_empty() || self.order.is_some() || self.order_file.is_some();
        if names_something && script::parse(&document.text, files, &self.limits.limits()).is_ok() {
            self.parse(document.clone(), files, DefaultFunctions::LastLine)?;
        }
        Ok(())
    }

    fn parse(
        &self,
        document: Document,
        files: &Files,
        scope: DefaultFunctions,
    ) -> Result<Input, Refusal> {
        let (limits, leading) = (self.limits.limits(), self.leading_names()?);
        let Document { text, origin, is_circuit, .. } = document;
        // A list of minterms has no variables of its own, so the flag may be what declares them.
        let program = script::parse(&text, files, &limits).or_else(|error| match leading[..] {
            [] => Err(error),
            _ => script::parse_with(&text, &leading, files, &limits).map_err(|_| error),
        });
        let program = program.map_err(|error| refusal(&error, &text, &origin, is_circuit))?;
        let script = Arc::new(Script { text, program });
        let (order, unknown) = script.order_led_by(&leading);
        if let Some(name) = unknown.first() {
            let near = suggestion(name, script.program.variables.iter().map(String::as_str));
            let name = printable(name);
            return Err(Refusal::BadInput(format!(
                "the order names `{name}`, which is no variable of {origin}{near}"
            )));
        }
        let subjects = self.subjects(&script, scope, &origin)?;
        let (reorder, seed) = (self.reorder, self.seed);
        let may_fall_back = self.leaves_order_open() && script.may_fall_back();
        Ok(Input {
            script,
            subjects,
            order,
            limits,
            reorder,
            may_fall_back,
            seed,
            origin,
            is_circuit,
        })
    }

    fn subjects(
        &self,
        script: &Script,
        scope: DefaultFunctions,
        origin: &str,
    ) -> Result<Vec<Subject>, Refusal> {
        let named = |name: &String| {
            script.subject_named(name).ok_or_else(|| {
                let known: Vec<_> = script.subject_names().collect();
                let near = suggestion(name, known.iter().map(|name| &**name));
                Refusal::BadInput(format!("{origin} has no function `{}`{near}", printable(name)))
            })
        };
        let subjects = match scope {
            _ if !self.names.is_empty() => {
                self.names.iter().map(named).collect::<Result<_, _>>()?
            }
            DefaultFunctions::LastLine => Vec::from_iter(script.last_subject()),
            DefaultFunctions::Everything => script.every_subject(),
            DefaultFunctions::Questions => script.questions(),
        };
        match script.last_subject() {
            None => Err(Refusal::BadInput(format!(
                "{origin} has no formula; write one such as `f = a & b`"
            ))),
            Some(_) => Ok(subjects),
        }
    }
}

fn refusal(error: &ScriptError, text: &str, origin: &str, is_circuit: bool) -> Refusal {
    let message = match is_circuit {
        true => format!("{origin}: {}", error.remark.message),
        false => error.render(text, origin),
    };
    Refusal::new(message, error.is_limit)
}

impl Input {
    fn tell_notes(&self) {
        let Script { text, program } = &*self.script;
        for note in program.notes.iter().take(MOST_NOTES) {
            tell(&match self.is_circuit {
                true => format!("note: {}: {}", self.origin, printable(&note.message)),
                false => note.render(text, &self.origin),
            });
        }
        if let Some(more @ 1..) = program.notes.len().checked_sub(MOST_NOTES) {
            tell(&format!("note: and {} like these", counted(more, "note")));
        }
    }

    pub(super) fn refusal(&self, failure: &Failure) -> Refusal {
        self.refusal_after(failure, &[])
    }

    /// `tried` lists the ways of building that reached the node limit.
    pub(super) fn refusal_after(&self, failure: &Failure, tried: &[String]) -> Refusal {
        if failure.cause == Cause::Stopped(Stop::Cancelled) {
            return Refusal::Cancelled;
        }
        let mut error = failure.explain(&self.script.program);
        if failure.is_node_budget() {
            error.remark.message += &self.advice(tried);
        }
        refusal(&error, &self.script.text, &self.origin, self.is_circuit)
    }

    fn advice(&self, tried: &[String]) -> String {
        let mut advice = String::new();
        if !tried.is_empty() {
            advice += &format!(". Tried: {}", tried.join("; "));
        }
        match self.reorder {
            Some(Strategy::Auto) => advice,
            _ if tried.is_empty() => {
                "; a better order may need far fewer: try --reorder auto".into()
            }
            _ => advice + ". --reorder auto searches for longer, and --name builds one output",
        }
    }

    /// The outcome of `--reorder`, if it asks for a search.
    pub(super) fn reordered(&self) -> Result<Option<Found>, Refusal> {
        let Some(strategy) = self.reorder.filter(|&strategy| strategy != Strategy::Keep) else {
            return Ok(None);
        };
        let ordering = self.script.ordering(&self.subjects, &self.order);
        let found = progress::watch("ordering", |control| {
            let found = ordering.search(strategy, self.seed, self.limits, control);
            found.map_err(|failure| self.refusal_after(&failure, &control.tried()))
        })?;
        if found.quality == Quality::Interrupted {
            tell("note: the search was cancelled, so this is the best order that it had found");
        }
        Ok(Some(found))
    }

    /// The result of `work` on an empty manager, in the order that the flags ask for. If a file
    /// passes the node limit in its own order, `work` is done again in the order of `dynamic`.
    pub(super) fn run<T>(
        &self,
        activity: &str,
        work: impl Fn(Manager) -> Result<T, Failure>,
    ) -> Result<T, Refusal> {
        match self.run_or_search(activity, &work)? {
            ChosenBuild::AsGiven(result) => Ok(result),
            ChosenBuild::Reordered(found) => {
                let order = found.order().clone();
                drop(found);
                self.run_in(order, activity, work)
            }
        }
    }

    pub(super) fn build(&self) -> Result<Built, Refusal> {
        let found = match self.run_or_search("building", |manager| self.evaluate(manager))? {
            ChosenBuild::AsGiven(built) => return Ok(built),
            ChosenBuild::Reordered(found) => found,
        };
        if self.script.loads_files() || found.size > LARGEST_RERUN {
            return Ok(self.built(found.manager, found.functions));
        }
        match self.build_in(found.order().clone()) {
            Err(Refusal::Limit(_)) => Ok(self.built(found.manager, found.functions)),
            rerun => rerun,
        }
    }

    pub(super) fn build_in(&self, order: Order) -> Result<Built, Refusal> {
        self.run_in(order, "building", |manager| self.evaluate(manager))
    }

    fn run_in<T>(
        &self,
        order: Order,
        activity: &str,
        work: impl FnOnce(Manager) -> Result<T, Failure>,
    ) -> Result<T, Refusal> {
        let manager = |control: &Control| Manager::with(order, self.limits, control.clone());
        progress::watch(activity, |control| work(manager(control)))
            .map_err(|failure| self.refusal(&failure))
    }

    /// The result of `work` in the starting order, or else the functions in an order searched for.
    fn run_or_search<T>(
        &self,
        activity: &str,
        work: impl FnOnce(Manager) -> Result<T, Failure>,
    ) -> Result<ChosenBuild<T>, Refusal> {
        if let Some(found) = self.reordered()? {
            return Ok(ChosenBuild::Reordered(Box::new(found)));
        }
        if !self.may_fall_back {
            return self.run_in(self.order.clone(), activity, work).map(ChosenBuild::AsGiven);
        }
        let ordering = self.script.ordering(&self.subjects, &self.order);
        let chosen = progress::watch(activity, |control| {
            let manager = Manager::with(self.order.clone(), self.limits, control.clone());
            let mut overflow = None;
            let first = || match work(manager) {
                Err(failure) if failure.is_node_budget() => {
                    overflow = Some(failure);
                    None
                }
                result => Some(result),
            };
            with_fallback(&ordering, self.limits, control, first).map_err(|stop| match overflow {
                Some(overflow) if stop != Stop::Cancelled => {
                    self.refusal_after(&overflow, &control.tried())
                }
                _ => stop.into(),
            })
        })?;
        match chosen {
            ChosenBuild::AsGiven(result) => {
                result.map(ChosenBuild::AsGiven).map_err(|failure| self.refusal(&failure))
            }
            ChosenBuild::Reordered(found) => {
                let (origin, limit) = (&self.origin, grouped(self.limits.nodes));
                tell(&format!(
                    "note: {origin} needs more than {limit} nodes in its own order, so it was \
                     built with --reorder dynamic; give that flag to skip the first try"
                ));
                Ok(ChosenBuild::Reordered(found))
            }
        }
    }

    fn evaluate(&self, mut manager: Manager) -> Result<Built, Failure> {
        let signals = &mut Signals::default();
        let functions = self.script.evaluate(&self.subjects, &mut manager, signals, &mut Silent)?;
        Ok(self.built(manager, functions))
    }

    fn built(&self, manager: Manager, functions: Vec<Bdd>) -> Built {
        let roots = self.script.roots(&self.subjects, &functions);
        Built { manager, functions, roots, script: self.script.clone() }
    }
}
