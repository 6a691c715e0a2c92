"""A made-up paper with one claim, one table and one page. Copy it to reproduce a real one."""
