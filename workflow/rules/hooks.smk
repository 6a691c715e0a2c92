# What surrounds the rules: the ledger, and for our own Snakefile the progress bar and last lines.

sys.path.insert(0, str(HOME / "workflow"))
from lsfs_hooks.freshness import go_by_contents
from lsfs_hooks.rate_limit import lift_usual_rate_limit
from lsfs_hooks.rules import check_outside_rules, rule_edges
from lsfs_hooks.session import Session
from lsfs_hooks.signals import handle_sigterm_in_a_thread

sys.path.pop(0)

# Where the results are on disk, which is under the prefix of a workflow that imports us.
ON_DISK = ResultsFolder(str(Path(rules.all.input[0]).parents[1]))
MANIFEST = Path(ON_DISK.manifest)
if MANIFEST.exists() and json.loads(MANIFEST.read_text())["format_version"] > FORMAT_VERSION:
    raise WorkflowError(
        f"{ON_DISK.root} was written by a later lsfs. Upgrade, or choose another name."
    )

RULE_EDGES = cache(lambda: rule_edges(rules.all.rule, workflow.rules))

if workflow.is_main_process:
    PREFIX = ON_DISK.root.removesuffix(FOLDER.root)
    check_outside_rules(
        [one for one in workflow.rules if id(one) not in BEFORE_INCLUDED],
        [name for name, entry in config["variants"].items() if entry["algorithm"] == EXTERNAL],
        {ResultsFolder(PREFIX + folder.root): study for folder, study in STUDIES.items()},
    )
    EARLIER = set(map(id, EARLIER_RULES))
    FRESHNESS = go_by_contents(
        workflow, [one for one in workflow.rules if id(one) not in EARLIER], ON_DISK.ledger
    )

if workflow.is_main_process and not IMPORTED:
    SESSION = Session(workflow, ON_DISK, STUDY, FRESHNESS)
    # Snakemake keeps one handler of each kind, so ours call those of an included file.
    INCLUDED = {name: globals().get(name, lambda: None) for name in ("onstart", "onsuccess")}

    onstart:
        handle_sigterm_in_a_thread()
        lift_usual_rate_limit(workflow)
        SESSION.start()
        INCLUDED["onstart"]()

    onsuccess:
        SESSION.move_leftovers()
        INCLUDED["onsuccess"]()
