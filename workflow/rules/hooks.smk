# What surrounds the rules: their graph, and for our own Snakefile the progress bar and last lines.

if workflow.is_main_process:
    with PLAN.only_looking():
        RECIPES.more["rule_graph"] = rule_edges(rules.all.rule, workflow.rules)

if workflow.is_main_process and not IMPORTED:
    SESSION = Session(
        workflow, PLAN, USERS_RULES, {"search": search_seconds, "tune": tuning_seconds}
    )
    # Snakemake keeps one handler of each kind, so ours call those of an included file.
    INCLUDED = {name: globals().get(name, lambda: None) for name in ("onstart", "onsuccess")}

    onstart:
        handle_sigterm_in_a_thread()
        SESSION.start()
        INCLUDED["onstart"]()

    onsuccess:
        SESSION.succeed()
        INCLUDED["onsuccess"]()
