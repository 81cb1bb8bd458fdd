//! Why the command did not succeed, which decides its exit code.

pub enum Failure {
    /// The piece has a fault, which has been shown.
    Piece,
    /// An output would replace an input, which has been shown.
    Refused,
    /// Something could not be done.
    Work(String),
    /// The command line is wrong.
    Usage(String),
}
