//! Each transformation keeps the language and has the form that it promises.

use std::collections::BTreeSet;

use naur::{Grammar, Method, Step};

use crate::random::Sample;
use crate::support::{cases, json, run, short};

const STEPS: [Step; 7] = [
    Step::Cnf,
    Step::Gnf,
    Step::Epsilon,
    Step::Units,
    Step::Useless,
    Step::LeftRecursion,
    Step::LeftFactor,
];

fn has_left_recursion(grammar: &Grammar) -> bool {
    let (sets, rules): (_, Vec<_>) = (grammar.sets().unwrap(), grammar.rules().collect());
    let corners = |(head, body): &(&'_ str, Vec<&'_ str>)| {
        let solid = body
            .iter()
            .position(|symbol| sets.is_nullable(symbol) != Some(true))
            .map_or(body.len(), |at| at + 1);
        body[..solid]
            .iter()
            .map(|corner| ((*head).to_owned(), (*corner).to_owned()))
            .collect::<Vec<_>>()
    };
    // Edges that lead nowhere are peeled off; only cycles can remain.
    let mut edges: BTreeSet<(String, String)> = rules.iter().flat_map(corners).collect();
    loop {
        let (before, heads) =
            (edges.len(), edges.iter().map(|edge| edge.0.clone()).collect::<BTreeSet<_>>());
        edges.retain(|edge| heads.contains(&edge.1));
        if edges.len() == before {
            return before > 0;
        }
    }
}

fn has_promised_form(grammar: &Grammar, step: Step) -> bool {
    let heads: BTreeSet<&str> = grammar.nonterminals().collect();
    let start_is_unused = grammar.rules().all(|(_, body)| !body.contains(&grammar.start()));
    let mut beginnings = BTreeSet::new();
    let rule_fits = |(head, body): (&str, Vec<&str>)| {
        let kinds: Vec<bool> = body.iter().map(|symbol| heads.contains(symbol)).collect();
        match (step, &kinds[..]) {
            (Step::Cnf | Step::Gnf | Step::Epsilon, []) => {
                head == grammar.start() && start_is_unused
            }
            (Step::Cnf, kinds) => start_is_unused && matches!(kinds, [false] | [true, true]),
            (Step::Gnf, [first, rest @ ..]) => !first && !rest.contains(&false),
            (Step::Units, kinds) => kinds != [true],
            (Step::LeftFactor, _) => {
                beginnings.insert((head.to_owned(), body.first().map(|first| (*first).to_owned())))
            }
            _ => true,
        }
    };
    let is_useless =
        |problem: &naur::Diagnostic| ["unreachable", "unproductive"].contains(&problem.code());
    grammar.rules().all(rule_fits)
        && (step != Step::LeftRecursion || !has_left_recursion(grammar))
        && (step != Step::Useless
            || !grammar.check(Method::Lalr).unwrap().problems().iter().any(is_useless))
}

fn assert_transforms(sample: &Sample, step: Step, length: usize) {
    let context = format!("{step:?} of {}", sample.strict());
    let result = Grammar::read(&sample.strict()).unwrap().transform(step).expect(&context);
    let again = Grammar::read(&result.to_string()).expect(&context);
    assert!(again.rules().eq(result.rules()) && again.start() == result.start(), "{context}");
    assert!(has_promised_form(&again, step), "{context}gave\n{result}");
    let parser = again.parser(Method::Earley).unwrap();
    let accepted: BTreeSet<String> =
        sample.strings(length).into_iter().filter(|text| parser.parse(text).is_ok()).collect();
    assert_eq!(accepted, sample.language(length, false), "{context}");
}

#[test]
fn random_grammars_keep_their_language() {
    for seed in cases(250) {
        STEPS
            .into_iter()
            .for_each(|step| assert_transforms(&Sample::new(seed, 5, 2, false), step, 4));
    }
}

#[test]
fn where_substitution_would_explode_left_corners_do_not() {
    let heads: Vec<char> = ('A'..='P').collect();
    let rules = (0..heads.len()).flat_map(|at| {
        let (head, previous) = (heads[at], heads[(at + heads.len() - 1) % heads.len()]);
        [(head, vec![previous, 'a']), (head, vec![previous, 'b']), (head, vec!['c'])]
    });
    let sample = Sample { rules: rules.collect() };
    assert_transforms(&sample, Step::LeftRecursion, 4);
    assert_transforms(&sample, Step::Gnf, 4);
    run("transform left-recursion", &sample.strict(), &[]).assert(0, &["left-corner"]);
}

#[test]
fn results_are_the_textbooks() {
    let strict = |example: &str| run("show --to strict", example, &[]).out;
    assert_eq!(
        run("transform left-recursion", "expression.cfg", &[]).out,
        strict("expression-ll1.cfg")
    );
    let indirect = short("S -> A a | b; A -> A c | S d | ε");
    run("transform left-recursion", &indirect, &[])
        .assert(0, &[r#"A  -> "b" "d" A' | A'"#, r#"A' -> "c" A' | "a" "d" A' | ε"#]);
    let dangling = short("S -> i E t S | i E t S e S | a; E -> b");
    run("transform left-factor", &dangling, &[])
        .assert(0, &[r#"S  -> "i" E "t" S S' | "a""#, r#"S' -> "e" S | ε"#]);
    assert_eq!(
        run("transform epsilon", &short("S -> P x P y | Q y Q x; P -> ε; Q -> ε"), &[]).out,
        "S -> \"x\" \"y\" | \"y\" \"x\"\n"
    );
    assert_eq!(
        json("check", &run("transform left-recursion left-factor", "expression.cfg", &[]).out, &[])
            ["classes"]["ll1"],
        true
    );
}

#[test]
fn cnf_follows_sipsers_order_and_shows_what_changes() {
    let grammar = short("S -> A S A | a B; A -> B | S; B -> b | ε");
    let steps = json("transform cnf --steps", &grammar, &[])["steps"].clone();
    let titles: Vec<&str> =
        steps.as_array().unwrap().iter().map(|step| step["title"].as_str().unwrap()).collect();
    assert_eq!(
        titles,
        [
            "Add a new start symbol",
            "Remove empty rules",
            "Remove unit rules",
            "Split long bodies",
            "Replace the terminals in pairs"
        ]
    );
    assert_eq!(steps[4]["rules"].as_array().unwrap().len(), 19);
    run("transform cnf --steps", &grammar, &[])
        .assert(0, &["removed  B -> ε", "added    S -> S A"]);
}

#[test]
fn cnf_survives_cycles_the_empty_word_and_many_optional_items() {
    assert_eq!(
        run("transform cnf", &short("S -> P; P -> Q; Q -> R; R -> P | x"), &[]).out,
        "S0 -> \"x\"\n"
    );
    run("parse", &run("transform cnf", &short("S -> l S r S | ε"), &[]).out, &[""]).assert(0, &[]);
    let optional = format!("S ->{}", (0..20).map(|n| format!(" \"t{n}\"?")).collect::<String>());
    let cnf = run("transform cnf --format json", &optional, &[]);
    cnf.assert(0, &["split first"]);
    assert!(cnf.json()["rules"].as_array().unwrap().len() < 500);
    run("transform cnf --max-rules 50", &optional, &[]).assert(2, &["--max-rules"]);
}

#[test]
fn new_names_never_clash() {
    let grammar = r#"%token X1  S -> S "S'" S0 X1 | U_a "a"  S0 -> "S''"  U_a -> "b""#;
    for step in ["cnf", "gnf", "left-recursion"] {
        let result = crate::support::file(run(&format!("transform {step}"), grammar, &[]).out);
        run("compare --max-length 12", grammar, &[crate::support::path(&result)])
            .assert(3, &["length 12"]);
    }
}

#[test]
fn a_literal_that_loses_its_rules_still_shapes_the_scanner() {
    let keyword = r#"%token ID /[a-z]+/  S -> ID  U -> "if""#;
    for (grammar, text) in [(keyword, "if"), (r#"S -> "a" "b" | U  U -> U " ""#, "a b")] {
        run("parse", grammar, &[text]).assert(1, &[]);
        run("parse", &run("transform useless", grammar, &[]).out, &[text]).assert(1, &[]);
    }
}
