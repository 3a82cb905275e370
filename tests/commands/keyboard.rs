//! The prompt at a terminal.

use std::fs;

use crate::Folder;
use crate::screen::{BACKSPACE, CTRL_C, CTRL_D, ENTER, Terminal, UP};

fn start(folder: &Folder, command: &str) -> Terminal {
    let mut terminal = Terminal::start(folder.command(&[command]));
    terminal.shows("> ");
    terminal
}

#[test]
fn the_banner_is_one_line_that_names_the_language_and_help() {
    let folder = Folder::new();
    let mut terminal = start(&folder, "calc");
    let text = terminal.text();
    let (banner, prompt) = text.split_once('\n').unwrap();
    assert!(banner.starts_with("Calc") && banner.contains(":help"), "{banner}");
    assert_eq!(prompt, "calc> ");
    assert_eq!(terminal.enter(":quit").status(), 0);
}

#[test]
fn unfinished_output_stays_on_the_screen() {
    let folder = Folder::new();
    start(&folder, "scheme").enter("(display 42)").shows("(display 42)\n42\nlis.py> ");
}

#[test]
fn ctrl_c_clears_the_input_every_time_and_keeps_definitions() {
    let folder = Folder::new();
    let mut terminal = start(&folder, "scheme");
    terminal.enter("(define a 7)").shows("7)\nlis.py> ");
    terminal.press("(a").shows("> (a").press(CTRL_C).shows("(a\nlis.py> ");
    terminal.enter("(a").shows("...   ").press(CTRL_C).shows("...\nlis.py> ");
    terminal.enter("a").shows("> a\n7\nlis.py> ");
}

#[test]
fn ctrl_c_stops_a_computation_and_the_next_one_completes() {
    let folder = Folder::new();
    let mut terminal = start(&folder, "scheme");
    terminal.enter("(define (count n) (if (= n 0) 'done (count (- n 1))))").shows("\nlis.py> ");
    for _ in 0..2 {
        terminal.enter("(begin (display 'go) (count -1))").shows("\ngo").press(CTRL_C);
        terminal.shows("KeyboardInterrupt\nlis.py> ");
        terminal.enter("(count 100000)").shows("done\nlis.py> ");
    }
}

#[test]
fn a_program_that_names_the_interrupt_catches_the_first_but_not_the_second() {
    let program = "while True:
    try:
        print('go')
        while True: pass
    except KeyboardInterrupt:
        print('caught')";
    let folder = Folder::new().with("stubborn.py", program);
    let mut terminal = Terminal::start(folder.command(&["schython", "stubborn.py"]));
    terminal.shows("go\n").press(CTRL_C).shows("caught\ngo\n");
    assert_eq!(terminal.press(CTRL_C).status(), 130);
}

#[test]
fn a_bare_except_does_not_trap_ctrl_c() {
    let program = "while True:\n    try: input('? ')\n    except: pass";
    let folder = Folder::new().with("ask.py", program);
    let mut terminal = Terminal::start(folder.command(&["schython", "ask.py"]));
    terminal.wait("the editor", |terminal| terminal.screen().bracketed_paste());
    assert_eq!(terminal.press(CTRL_C).status(), 130);
}

#[test]
fn a_program_reads_from_the_same_keyboard_and_keeps_its_own_prompt() {
    let folder = Folder::new();
    let mut terminal = start(&folder, "schython");
    terminal.enter("name = input('Name: ')").shows("\nName: ");
    terminal.enter(&format!("Adx{BACKSPACE}a")).shows("\nName: Ada\n>>> ");
    terminal.enter("input('? ')").shows("\n? ");
    terminal.wait("the editor", |terminal| terminal.screen().bracketed_paste());
    terminal.press(CTRL_C).shows("KeyboardInterrupt\n>>> ");
    terminal.enter("name").shows("'Ada'\n>>> ");
}

#[test]
fn ctrl_c_ends_a_program_that_waits_for_input_with_status_130() {
    let folder = Folder::new().with("ask.py", "input('? ')");
    let mut terminal = Terminal::start(folder.command(&["schython", "ask.py"]));
    terminal.wait("the editor", |terminal| terminal.screen().bracketed_paste());
    assert_eq!(terminal.press(CTRL_C).status(), 130);
}

const SPACED_OUT: &str = "def f(x):\n    y = x + 1\n\n    return y * 2\nf(20)";

#[test]
fn a_blank_line_in_a_paste_does_not_end_a_block() {
    let folder = Folder::new();
    start(&folder, "schython").paste(SPACED_OUT).press(ENTER).shows("f(20)\n42\n>>> ");
    start(&folder, "schython").enter(&SPACED_OUT.replace('\n', ENTER)).shows("f(20)\n42\n>>> ");
}

#[test]
fn keys_that_are_typed_ahead_are_not_lost() {
    let folder = Folder::new();
    let mut terminal = start(&folder, "schython");
    terminal
        .press("def f():\r    return 3\r\rf() +")
        .shows(">>> f() +")
        .enter(" 1")
        .shows("\n4\n>>> ");
}

#[test]
fn blocks_are_indented_automatically() {
    let folder = Folder::new();
    let mut terminal = start(&folder, "schython");
    terminal.enter("def sign(x):").shows("\n...     ");
    terminal.enter("if x < 0:  # below").shows("\n...         ");
    terminal.enter("return -1").shows("-1\n...     ");
    terminal.enter("if x:").shows("x:\n...         ");
    terminal.enter("x = 1").shows("= 1\n...         ");
    terminal.press(BACKSPACE).shows("= 1\n...     ");
    terminal.enter("return x").shows("return x\n... ").enter("").shows("\n>>> ");
    terminal.enter("sign(-5), sign(0), sign(5)").shows("(-1, 0, 1)\n>>> ");
}

#[test]
fn a_blank_line_gives_up_on_a_block_with_no_body() {
    let folder = Folder::new();
    let mut terminal = start(&folder, "schython");
    terminal.enter("if True:").shows("...     ").enter("").shows("\n>>> ");
    assert!(terminal.text().contains("\nIndentationError: expected an indented block"));
}

#[test]
fn open_brackets_are_indented_automatically() {
    let folder = Folder::new();
    start(&folder, "calc").enter("add(1, mul(2,").shows(&format!("\n  ... {:11}", ""));
    start(&folder, "scheme").enter("(list #\\( \"(\" ; (").shows("\n    ...   ");
}

#[test]
fn tab_completes_names_attributes_commands_and_files() {
    let folder = Folder::new().with("my lesson.py", "balance = [1]");
    let mut terminal = start(&folder, "schython");
    terminal.press(":lo\t my\t").shows(":load my lesson.py").press(ENTER).shows("\n>>> ");
    terminal.press("bal\t.app\t").shows(">>> balance.append").enter("(2)").shows("\n>>> ");
    terminal.press("balance.co\t").shows("copy   count\n>>> balance.co");
    start(&folder, "scheme").press("(call-with-cur\t").shows("(call-with-current-continuation");
}

#[test]
fn tab_completes_attributes_of_modules_and_objects_and_survives_their_code() {
    let program = "import os
class Account:
    def __init__(self): self.owner = 'Ada'
    @property
    def endless(self):
        while True: print('noise')
mine = Account()";
    let folder = Folder::new().with("bank.py", program);
    let mut terminal = Terminal::start(folder.command(&["schython", "-i", "bank.py"]));
    terminal.shows(">>> ").press("mine.ow\t.upp\t").shows(">>> mine.owner.upper");
    terminal.enter("()").shows("'ADA'\n>>> ");
    terminal.press("os.path.base\t").shows(">>> os.path.basename").press(CTRL_C).shows("\n>>> ");
    terminal.press("mine.endless.x\t!").shows(">>> mine.endless.x!");
    assert!(!terminal.text().contains("noise"));
}

#[test]
fn code_is_coloured_and_the_matching_bracket_stands_out() {
    let folder = Folder::new();
    let mut terminal = start(&folder, "calc");
    terminal.press("add(1, mul(2)").shows("mul(2)");
    let cell = |column| terminal.screen().cell(1, column).unwrap();
    assert_ne!(cell(10).fgcolor(), vt100::Color::Default);
    assert_eq!([cell(9).inverse(), cell(16).inverse()], [false, true]);

    let mut plain = folder.command(&["calc"]);
    plain.env("NO_COLOR", "1");
    let mut terminal = Terminal::start(plain);
    terminal.shows("> ").press("add(1").shows("add(1");
    assert_eq!(terminal.screen().cell(1, 10).unwrap().fgcolor(), vt100::Color::Default);
}

#[test]
fn each_language_keeps_whole_inputs_in_its_own_history() {
    let folder = Folder::new();
    let mut terminal = start(&folder, "calc");
    terminal.enter("add(1,").shows("...     ").enter("2)").shows("3\ncalc> ");
    assert_eq!(terminal.press(CTRL_D).status(), 0);
    start(&folder, "scheme").enter("'other").shows("other\nlis.py> ");

    start(&folder, "calc").press(UP).shows("calc> add(1,\n    2)").press(ENTER).shows("3\ncalc> ");
    let saved = fs::read_to_string(folder.path("state/history-v1/calc")).unwrap();
    assert_eq!(saved, "#V2\nadd(1,\\n    2)\n");
}

#[test]
fn a_terminal_that_cannot_edit_still_gets_prompts() {
    let folder = Folder::new();
    let mut command = folder.command(&["calc"]);
    command.env("TERM", "dumb");
    // This terminal does not echo what is typed.
    Terminal::start(command)
        .shows("calc> ")
        .enter("add(1,")
        .shows("  ... ")
        .enter("2)")
        .shows("3\ncalc> ");
}

#[test]
fn keys_in_another_encoding_do_not_end_the_session() {
    let folder = Folder::new();
    start(&folder, "calc")
        .press(b"\xFF")
        .shows("to UTF-8\ncalc> ")
        .enter("1")
        .shows("1\n1\ncalc> ");
}

#[test]
fn ctrl_d_ends_an_unfinished_input_despite_its_indentation() {
    let folder = Folder::new();
    let mut terminal = start(&folder, "calc");
    terminal.enter("add(1,").shows("...     ").press(CTRL_D).shows("last operand\ncalc> ");
    assert_eq!(terminal.press(CTRL_D).status(), 0);
}
