//! Seeded random grammars. A capital letter is a nonterminal; any other character is a terminal.

use std::collections::BTreeSet;

use fastrand::Rng;

pub type Rule = (char, Vec<char>);

#[derive(Clone, Debug)]
pub struct Sample {
    /// Grouped by head. The start symbol is `A`.
    pub rules: Vec<Rule>,
}

pub fn is_nonterminal(symbol: char) -> bool {
    symbol.is_ascii_uppercase()
}

impl Sample {
    /// Rich in empty and unit rules. With `wide`, some nonterminals are lists of keywords.
    pub fn new(seed: u64, most_nonterminals: u8, terminals: u8, wide: bool) -> Sample {
        let mut rng = Rng::with_seed(seed);
        let nonterminals = rng.u8(1..=most_nonterminals);
        let mut rules = Vec::new();
        for head in (b'A'..b'A' + nonterminals).map(char::from) {
            for _ in 0..rng.u8(1..=3) {
                let length = [0, 1, 1, 2, 2, 2, 3, 3, 4][rng.usize(..9)];
                let mut symbol = |_| match rng.u8(..100) {
                    ..45 => char::from(b'A' + rng.u8(..nonterminals)),
                    _ => char::from(b'a' + rng.u8(..terminals)),
                };
                rules.push((head, (0..length).map(&mut symbol).collect()));
            }
            if wide && rng.u8(..3) == 0 {
                let first = b'a' + rng.u8(..6);
                rules.extend((first..first + 9).map(|keyword| (head, vec![char::from(keyword)])));
            }
        }
        let mut seen = BTreeSet::new();
        rules.retain(|rule| seen.insert(rule.clone()));
        Sample { rules }
    }

    /// Every nonterminal is useful, and most are used in several contexts: these need splitting.
    pub fn layered(seed: u64) -> Sample {
        let mut rng = Rng::with_seed(seed);
        let (end, terminals) = (b'A' + rng.u8(3..10), rng.u8(3..7));
        let mut rules = Vec::new();
        for head in b'A'..end {
            for alternative in 0..rng.u8(1..=4) {
                let first = if alternative == 0 || rng.u8(..10) < 7 { head + 1 } else { b'A' };
                let body =
                    (0..[0, 1, 1, 2, 2, 3, 3][rng.usize(..7)]).map(|_| match rng.u8(..100) {
                        ..45 if first < end => rng.u8(first..end),
                        _ => b'a' + rng.u8(..terminals),
                    });
                rules.push((char::from(head), body.map(char::from).collect()));
            }
            if head > b'A' {
                let body = [b'a' + rng.u8(..terminals), head, b'a' + rng.u8(..terminals)];
                rules.push((char::from(rng.u8(b'A'..head)), body.map(char::from).into()));
            }
        }
        rules.sort();
        rules.dedup();
        Sample { rules }
    }

    pub fn terminals(&self) -> BTreeSet<char> {
        self.rules
            .iter()
            .flat_map(|rule| rule.1.clone())
            .filter(|&symbol| !is_nonterminal(symbol))
            .collect()
    }

    pub fn strict(&self) -> String {
        let spell = |&symbol: &char| {
            if is_nonterminal(symbol) { format!(" {symbol}") } else { format!(" \"{symbol}\"") }
        };
        let line = |(head, body): &Rule| {
            format!("{head} ->{}\n", body.iter().map(spell).collect::<String>())
        };
        format!("%start A\n{}", self.rules.iter().map(line).collect::<String>())
    }

    /// As a Yacc file, with random precedence, `%prec`, mid-rule actions and order of declaration.
    pub fn yacc(&self, seed: u64) -> String {
        let mut rng = Rng::with_seed(!seed);
        let mut terminals: Vec<char> = self.terminals().into_iter().chain(['z']).collect();
        rng.shuffle(&mut terminals);
        let mut lines: Vec<String> =
            terminals.iter().map(|name| format!("%token {name}\n")).collect();
        let ranked = &terminals[..rng.usize(..=terminals.len())];
        for level in ranked.chunks(rng.usize(1..3)) {
            let kind = ["left", "right", "nonassoc", "precedence"][rng.usize(..4)];
            lines.push(format!(
                "%{kind}{}\n",
                level.iter().map(|name| format!(" {name}")).collect::<String>()
            ));
        }
        rng.shuffle(&mut lines);
        let mut rules = self.rules.clone();
        rng.shuffle(&mut rules);
        let mut text = lines.concat() + "%start A\n%%\n";
        for (head, body) in rules {
            text += &format!("{head}:");
            for symbol in body {
                text += &format!("{} {symbol}", if rng.u8(..40) == 0 { " {}" } else { "" });
            }
            if rng.u8(..4) == 0 {
                text += &format!(" %prec {}", terminals[rng.usize(..terminals.len())]);
            }
            text += ";\n";
        }
        text
    }

    /// Every string over the terminals up to a length, shortest first.
    pub fn strings(&self, most: usize) -> Vec<String> {
        let (terminals, mut all, mut next) = (self.terminals(), vec![String::new()], 0);
        while let Some(stem) = all.get(next).filter(|stem| stem.len() < most).cloned() {
            all.extend(terminals.iter().map(|terminal| format!("{stem}{terminal}")));
            next += 1;
        }
        all
    }
}

/// Sentences, and texts that nearly are: cut short, or with a few characters changed.
pub fn inputs(rules: &[Rule], alphabet: &[char], seed: u64, count: usize) -> Vec<String> {
    let mut rng = Rng::with_seed(seed);
    let input = |_| {
        let (mut text, mut pending, mut budget) = (Vec::new(), vec!['A'], 40);
        while let Some(symbol) = pending.pop() {
            let choices: Vec<&Rule> = rules.iter().filter(|rule| rule.0 == symbol).collect();
            if !is_nonterminal(symbol) {
                text.push(symbol);
            } else if budget > 0 && !choices.is_empty() {
                budget -= 1;
                pending.extend(choices[rng.usize(..choices.len())].1.iter().rev());
            }
        }
        for _ in 0..rng.u8(..6).saturating_sub(2) {
            let at = rng.usize(..=text.len());
            let removed = at..text.len().min(at + rng.usize(..2));
            text.splice(removed, rng.choice(alphabet).filter(|_| rng.bool()).copied());
        }
        String::from_iter(text)
    };
    (0..count).map(input).collect()
}
