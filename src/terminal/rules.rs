//! The flags that change the rules of evaluation. A language's command takes those that it has.

use clap::ValueEnum;
use evalapply_shared::{Order, Scope};

const HEADING: &str = "Other rules";

#[derive(clap::Args)]
pub struct ScopeFlag {
    /// Where a procedure finds the names that it does not define
    #[arg(long, value_name = "RULE", default_value = "lexical", help_heading = HEADING)]
    scope: ScopeName,
}

#[derive(clap::Args)]
pub struct OrderFlag {
    /// When the arguments of your procedures are evaluated
    #[arg(long, value_name = "RULE", default_value = "applicative", help_heading = HEADING)]
    order: OrderName,
}

#[derive(Clone, Copy, ValueEnum)]
enum ScopeName {
    Lexical,
    Dynamic,
}

#[derive(Clone, Copy, ValueEnum)]
enum OrderName {
    Applicative,
    Lazy,
}

impl ScopeFlag {
    pub fn chosen(&self) -> Scope {
        match self.scope {
            ScopeName::Lexical => Scope::Lexical,
            ScopeName::Dynamic => Scope::Dynamic,
        }
    }
}

impl OrderFlag {
    pub fn chosen(&self) -> Order {
        match self.order {
            OrderName::Applicative => Order::Applicative,
            OrderName::Lazy => Order::Lazy,
        }
    }
}
