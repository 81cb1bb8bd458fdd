//! `cargo bench -p endop-plugin --bench editor`

fn main() {
    endop_plugin::benchmark_editor();
}
