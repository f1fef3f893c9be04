//! The start symbol of a notation that has no way to declare one.

use rustc_hash::FxHashMap;

use super::outline::{Outline, Piece};

/// What a comment says, before a name, to fix the start symbol.
pub const MARKER: &str = "start symbol: ";

/// The one that the text names; else the first head, unless that leaves rules unreachable and is
/// not called `S` or `start`: then the last head that reaches them all.
pub fn choose(outline: &mut Outline, text: &str) {
    let Some(first) = outline.productions.first().filter(|_| outline.start.is_none()) else {
        return;
    };
    let named = text.split_once(MARKER).and_then(|(_, rest)| rest.split(['\n', '\r']).next());
    let named = named.map(|name| name.trim_end_matches(['*', '/', ')']).trim());
    if let Some(name) = named.filter(|name| outline.heads().contains(name)) {
        outline.start = Some(name.into());
        return;
    }
    outline.start = Some(first.head.clone());
    if first.head == "S" || first.head.eq_ignore_ascii_case("start") {
        return;
    }
    let mut numbers = FxHashMap::default();
    let mut heads = Vec::new();
    for production in &outline.productions {
        numbers.entry(production.head.as_str()).or_insert_with(|| {
            heads.push(production);
            heads.len() - 1
        });
    }
    let mut uses = vec![Vec::new(); heads.len()];
    let mut used_by = uses.clone();
    for production in &outline.productions {
        let head = numbers[production.head.as_str()];
        for (piece, _) in &production.body {
            if let Piece::Name(name) = piece
                && let Some(&used) = numbers.get(name.as_str())
            {
                uses[head].push(used);
                used_by[used].push(head);
            }
        }
    }
    // If any head reaches all, so does the last one from which a search finds something new.
    let mut seen = vec![false; heads.len()];
    let root = (0..heads.len())
        .fold(0, |root, head| if mark(&uses, head, &mut seen) { head } else { root });
    let reached = |edges: &[Vec<usize>]| {
        let mut seen = vec![false; edges.len()];
        mark(edges, root, &mut seen);
        seen
    };
    if root == 0 || reached(&uses).contains(&false) {
        return;
    }
    let last = heads[reached(&used_by).iter().rposition(|&reaches| reaches).unwrap_or(root)];
    let reading = format!(
        "the start symbol is taken to be {}, since {} does not reach every rule",
        last.head, first.head
    );
    outline.guesses.tell(last.span, reading, "--start chooses another");
    outline.start = Some(last.head.clone());
}

/// Marks all that `from` reaches, and says whether `from` was new.
fn mark(edges: &[Vec<usize>], from: usize, seen: &mut [bool]) -> bool {
    let is_new = !seen[from];
    let mut pending = vec![from];
    while let Some(node) = pending.pop() {
        if !std::mem::replace(&mut seen[node], true) {
            pending.extend(&edges[node]);
        }
    }
    is_new
}
