"""The benchmark's rows. Each module has `rows()`, which yields titles and jobs."""
