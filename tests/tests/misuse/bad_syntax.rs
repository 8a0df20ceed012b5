use tolk_runtime::tolk;

tolk! {
    fun main() {
        return 1 + ;
    }
}

fn main() {}
