//! The `parse` command.

use std::io::{self, Write};
use std::path::Path;
use std::sync::Arc;

use serde_json::json;

use super::Answer;
use super::arguments::{Format, ParseArguments};
use super::inspect::compact_method;
use super::terminal::{Done, Source, Terminal, is_standard_input};
use crate::parse::{Count, Fork, Method, Outcome, Parse, Parser, Request, Tree};
use crate::render::json::{self, Object};
use crate::render::record::RecordView;
use crate::render::tree::{Order, TreeView};
use crate::source::{Diagnostic, Limit, LineIndex};
use crate::table::Compact;

fn read_input(terminal: &mut Terminal, arguments: &ParseArguments) -> Done<Source> {
    if let Some(text) = &arguments.text {
        return Ok(Source { name: "<text>".into(), text: text.clone() });
    }
    let path = arguments.file.as_deref().unwrap_or(Path::new("-"));
    if is_standard_input(path) && is_standard_input(&arguments.common.grammar) {
        return Err(terminal.refuse(
            "standard input cannot be both the grammar and the text",
            "give the text as an argument, or with -f",
        ));
    }
    terminal.read(path, Limit::InputBytes)
}

pub fn parse(terminal: &mut Terminal, arguments: &ParseArguments) -> Done<Answer> {
    let (source, grammar) = terminal.load(&arguments.common)?;
    let input = read_input(terminal, arguments)?;
    let method = if arguments.compact {
        Some(compact_method(terminal, arguments.method)?)
    } else {
        arguments.method
    };
    let parser = terminal.work(&source, |limits| Parser::new(Arc::new(grammar), method, limits))?;
    if arguments.cnf_tree && parser.cnf().is_none() {
        return Err(terminal.refuse(
            "only CYK and brute force have a tree in Chomsky normal form",
            "add -m cyk or -m brute",
        ));
    }
    terminal.report(&source, parser.conflict_warning().as_slice());

    let request = Request {
        trace: arguments.trace && !arguments.quiet,
        forest: arguments.all || arguments.count,
        cnf_tree: arguments.cnf_tree,
    };
    let parse = terminal.watch(|_| parser.parse(&input.text, request));
    let count = request.forest.then(|| terminal.watch(|_| parse.count())).flatten();
    let listed =
        terminal.work(&input, |limits| match parse.forest.as_ref().filter(|_| arguments.all) {
            Some(forest) => forest.trees(&parser.grammar, limits).take(arguments.limit).collect(),
            None => Ok(Vec::new()),
        })?;
    let compact = parser.lr_table().filter(|_| arguments.compact).map(Compact::new);
    let report = Report {
        arguments,
        parser: &parser,
        text: &input.text,
        parse: &parse,
        count,
        listed,
        compact,
    };

    let (format, width) = (terminal.format, terminal.width());
    match (&parse.outcome, format) {
        (Err(error), _) if error.is_limit() || format == Format::Json => {}
        _ if arguments.quiet => {}
        (_, Format::Json) => terminal.json(|object| report.json(object))?,
        (_, Format::Text) => report.text(terminal.out(), width)?,
    }
    let (answer, verdict) = match &parse.outcome {
        Err(error) => return Err(terminal.fail(&input, error.clone())),
        Ok(Outcome::Accepted(_)) => {
            (Answer::Yes, parse.fork.filter(|_| !request.forest).map(|fork| report.ambiguity(fork)))
        }
        Ok(Outcome::Rejected(rejection)) => (
            Answer::No,
            (format != Format::Json).then(|| rejection.diagnostic(&parser.grammar, &input.text)),
        ),
        Ok(Outcome::Undecided) => {
            let message = format!(
                "brute force found no answer in {} steps",
                terminal.limits.get(Limit::Steps)
            );
            (
                Answer::Undecided,
                Some(
                    Diagnostic::note("limit", message)
                        .with_help("use -m cyk, or --max-steps raises the limit"),
                ),
            )
        }
    };
    terminal.report(&input, &verdict.into_iter().chain(parse.remarks.clone()).collect::<Vec<_>>());
    Ok(answer)
}

struct Report<'a> {
    arguments: &'a ParseArguments,
    parser: &'a Parser,
    text: &'a str,
    parse: &'a Parse,
    count: Option<Count>,
    /// With `--all`: each tree, and where the next parts from it.
    listed: Vec<(Tree, Option<Fork>)>,
    compact: Option<Compact<'a>>,
}

impl Report<'_> {
    fn view<'t>(&'t self, tree: &'t Tree) -> TreeView<'t> {
        TreeView { grammar: &self.parser.grammar, tree, text: self.text }
    }

    fn cnf_view(&self) -> Option<TreeView<'_>> {
        Some(TreeView {
            grammar: self.parser.cnf()?,
            tree: self.parse.cnf_tree.as_ref()?,
            text: self.text,
        })
    }

    /// The tree that was asked for.
    fn tree(&self) -> Option<TreeView<'_>> {
        let Ok(Outcome::Accepted(tree)) = &self.parse.outcome else { return None };
        self.cnf_view().filter(|_| self.arguments.cnf_tree).or(Some(self.view(tree)))
    }

    fn all_trees(&self) -> Vec<TreeView<'_>> {
        if self.listed.is_empty() {
            self.tree().into_iter().collect()
        } else {
            self.listed.iter().map(|(tree, _)| self.view(tree)).collect()
        }
    }

    /// The derivation that brute force found, which is all its trace.
    fn found_derivation(&self) -> Option<TreeView<'_>> {
        self.cnf_view().filter(|_| self.parse.method == Method::Brute)
    }

    fn record(&self) -> Option<RecordView<'_>> {
        Some(RecordView {
            parser: self.parser,
            record: self.parse.record.as_ref()?,
            text: self.text,
            compact: self.compact.as_ref(),
        })
    }

    fn ambiguity(&self, fork: Fork) -> Diagnostic {
        let message = format!(
            "the text is ambiguous: {} derives this part in more than one way",
            self.parser.grammar.label(fork.head)
        );
        Diagnostic::warning("ambiguous", message)
            .at(fork.span)
            .with_help("--all lists the trees, and --count counts them")
    }

    fn write_tree(&self, out: &mut dyn Write, view: TreeView) -> io::Result<()> {
        match self.arguments.derivation {
            Some(order) => view.write_derivation(out, order),
            None => view.write_text(out),
        }
    }

    fn text(&self, out: &mut dyn Write, width: usize) -> io::Result<()> {
        let arguments = self.arguments;
        if let Some(record) = self.record() {
            record.write_text(out, width)?;
            record.legend().iter().try_for_each(|legend| writeln!(out, "{legend}"))?;
        }
        if let Some(found) = self
            .found_derivation()
            .filter(|_| arguments.trace || !(arguments.count || arguments.all))
        {
            writeln!(out, "In Chomsky normal form:")?;
            found.write_derivation(out, Order::Leftmost)?;
            writeln!(out)?;
        }
        if arguments.all {
            for (index, view) in self.all_trees().into_iter().enumerate() {
                write!(out, "Tree {}", index + 1)?;
                if let Some(fork) = index.checked_sub(1).and_then(|before| self.listed[before].1) {
                    let part: String = self.text[fork.span.range()].chars().take(60).collect();
                    write!(
                        out,
                        ", which parts from tree {index} at {} over {}",
                        view.grammar.label(fork.head),
                        crate::grammar::quoted(&part)
                    )?;
                }
                writeln!(out, ":")?;
                self.write_tree(out, view)?;
                writeln!(out)?;
            }
        } else if arguments.derivation.is_some()
            || arguments.cnf_tree
            || !(arguments.trace || arguments.count)
        {
            self.tree().into_iter().try_for_each(|view| self.write_tree(out, view))?;
        }
        match &self.count {
            Some(count) if arguments.all => {
                let more = if self.listed.last().is_some_and(|last| last.1.is_some()) {
                    "; --limit lists more"
                } else {
                    ""
                };
                writeln!(out, "Number of trees: {count}{more}")
            }
            Some(count) => writeln!(out, "{count}"),
            None => Ok(()),
        }
    }

    fn json(&self, object: &mut Object) -> io::Result<()> {
        let (grammar, parse) = (&*self.parser.grammar, self.parse);
        object.field(
            "accepted",
            (!matches!(parse.outcome, Ok(Outcome::Undecided))).then_some(parse.is_accepted()),
        )?;
        object.field("method", parse.method.name())?;
        let write_forms = |object: &mut Object, key: &str, view: TreeView, order| {
            object.list(key, view.derivation(order).map(|form| json::names(view.grammar, form)))
        };
        if let Some(view) = self.tree() {
            object.field("ambiguous", parse.fork.is_some())?;
            view.write_json(object.key("tree")?)?;
            self.arguments
                .derivation
                .into_iter()
                .try_for_each(|order| write_forms(object, "derivation", view, order))?;
        }
        if let Ok(Outcome::Rejected(rejection)) = &parse.outcome {
            let position = LineIndex::new(self.text).position(rejection.found.span.start);
            object.field(
                "error",
                json!({
                    "line": position.line,
                    "column": position.column,
                    "found": rejection.found.terminal.map(|terminal| grammar.name(terminal)),
                    "expected": json::names(grammar, rejection.expected.iter().copied()),
                    "message": rejection.diagnostic(grammar, self.text).message,
                }),
            )?;
        }
        if !parse.remarks.is_empty() {
            let lines = LineIndex::new(self.text);
            object.list(
                "problems",
                parse.remarks.iter().map(|remark| json::diagnostic(remark, &lines)),
            )?;
        }
        self.count.iter().try_for_each(|count| object.field("count", count.to_string()))?;
        if self.arguments.all {
            object.list_with("trees", self.all_trees(), |out, view| view.write_json(out))?;
        }
        if let Some(found) = self.found_derivation() {
            write_forms(object, "cnf_derivation", found, Order::Leftmost)?;
            if self.arguments.trace {
                let steps = found.derivation(Order::Leftmost).skip(1);
                object.list(
                    "trace",
                    steps.map(|form| json!({"form": json::names(found.grammar, form)})),
                )?;
            }
        }
        self.record().iter().try_for_each(|record| record.write_json(object))
    }
}
