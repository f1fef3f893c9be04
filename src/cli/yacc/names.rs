//! The names of the files that `naur-yacc` writes, as "Output Files" in Bison's manual gives them.

use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};

use super::options::Options;
use crate::grammar::Directives;

pub struct Names {
    pub parser: PathBuf,
    pub header: Option<PathBuf>,
    pub report: PathBuf,
    pub graph: Option<PathBuf>,
}

fn joined(stem: &Path, suffix: &str) -> PathBuf {
    OsString::from_iter([stem.as_os_str(), OsStr::new(suffix)]).into()
}

/// The extensions of the parser and its header follow that of `path`: `.yy` gives `.cc` and `.hh`.
fn extensions(path: &Path, from: char) -> Option<[String; 2]> {
    let extension = path.extension()?.to_str()?;
    Some(['c', 'h'].map(|to: char| {
        let upper = to.to_ascii_uppercase().to_string();
        format!(".{extension}")
            .replace(from, &to.to_string())
            .replace(from.to_ascii_uppercase(), &upper)
    }))
}

impl Names {
    pub fn new(options: &Options, directives: &Directives) -> Names {
        let stated = |name: &str| directives.text(name).map(PathBuf::from);
        let usual = || [".c", ".h"].map(String::from);
        let is_fixed = options.has_fixed_names
            || ["yacc", "fixed-output-files"].iter().any(|name| directives.last(name).is_some());
        let (parser, header, stem) = match options.output.clone().or(stated("output")) {
            Some(parser) => {
                let [_, header] = extensions(&parser, 'c').unwrap_or_else(usual);
                let base = parser.with_extension("");
                let text = base.to_string_lossy();
                let stem = text.strip_suffix(".tab").or(text.strip_suffix("_tab"));
                let stem = stem.map_or(base.clone(), PathBuf::from);
                (parser, joined(&base, &header), stem)
            }
            None => {
                let own = options.grammar.file_stem().unwrap_or_default();
                let stem = options.file_prefix.clone().or(stated("file-prefix"));
                let stem = stem.unwrap_or_else(|| if is_fixed { "y".into() } else { own.into() });
                let own = extensions(&options.grammar, 'y').filter(|[a, b]| !is_fixed && a != b);
                let [parser, header] = own.unwrap_or_else(usual).map(|end| format!(".tab{end}"));
                (joined(&stem, &parser), joined(&stem, &header), stem)
            }
        };
        let wants_header = options.header.is_some() || directives.last("header").is_some();
        let header = options.header.clone().flatten().or(stated("header")).unwrap_or(header);
        let graph = joined(&stem, ".gv");
        Names {
            parser,
            header: wants_header.then_some(header),
            report: options.report_file.clone().unwrap_or_else(|| joined(&stem, ".output")),
            graph: options.graph.clone().map(|given| given.unwrap_or(graph)),
        }
    }
}
