//! The manual page and shell completions, made from the description of the arguments.

use std::io;

use clap::CommandFactory;
use clap_complete::Shell;
use clap_mangen::Man;
use clap_mangen::roff::{Roff, bold, roman};

use super::args::{Cli, ENVIRONMENT, EXIT_STATUSES, query_examples};

pub fn completions(shell: Shell) -> Vec<u8> {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Cli::command(), "ferrodex", &mut script);
    script
}

/// One page for the program and all its commands.
pub fn page() -> io::Result<Vec<u8>> {
    let mut program = Cli::command().disable_help_subcommand(true);
    program.build();
    let mut page = Vec::new();
    let man = Man::new(program.clone());
    man.render_title(&mut page)?;
    man.render_name_section(&mut page)?;
    let mut synopsis = Roff::new();
    synopsis.control("SH", ["SYNOPSIS"]);
    for usage in usage_lines(&mut program) {
        synopsis.text([bold(usage)]).control("br", []);
    }
    synopsis.to_writer(&mut page)?;
    man.render_description_section(&mut page)?;
    man.render_options_section(&mut page)?;

    let mut rest = Roff::new();
    rest.control("SH", ["COMMANDS"]);
    for command in program.get_subcommands() {
        describe_command(&mut rest, command.clone());
    }
    for (title, rows) in [
        ("QUERIES", &query_examples()[..]),
        ("EXIT STATUS", EXIT_STATUSES),
        ("ENVIRONMENT", ENVIRONMENT),
    ] {
        rest.control("SH", [title]);
        for (term, meaning) in rows {
            define(&mut rest, term, meaning);
        }
    }
    rest.to_writer(&mut page)?;
    Ok(page)
}

fn describe_command(page: &mut Roff, mut command: clap::Command) {
    page.control("SS", [usage_lines(&mut command).concat().as_str()]);
    page.text([roman(command.get_about().map(ToString::to_string).unwrap_or_default())]);
    for argument in command.get_arguments().filter(|argument| argument.get_id() != "help") {
        let help = argument.get_long_help().or(argument.get_help());
        define(page, &argument.to_string(), &help.map(ToString::to_string).unwrap_or_default());
    }
}

fn usage_lines(command: &mut clap::Command) -> Vec<String> {
    let usage = command.render_usage().to_string();
    usage.lines().map(|line| line.trim_start_matches("Usage:").trim().to_owned()).collect()
}

fn define(page: &mut Roff, term: &str, meaning: &str) {
    page.control("TP", []).text([bold(term)]).text([roman(meaning)]);
}
