"""The rules that judge every paper's claims, and the verdict on all of them."""
