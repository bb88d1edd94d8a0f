"""Reading the files that users keep, as their programs save them."""
