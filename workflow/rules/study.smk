# The study that the config and the users' rules ask for.

from lsfs.study.ablations import check_additions, with_ablations
from lsfs.study.config import load_study
from lsfs.study.exhibits import check_paper, contents_of
from lsfs.study.folder import DESIGNS, READINGS
from lsfs.study.jobs import search_priorities
from lsfs.study.model import FORMAT_VERSION
from lsfs.study.recipes import Recipes

sys.path.insert(0, str(HOME / "workflow"))
from lsfs_hooks.plan import Plan
from lsfs_hooks.rules import check_outside_rules, inherited_searches, rule_edges
from lsfs_hooks.session import Session
from lsfs_hooks.signals import handle_sigterm_in_a_thread

sys.path.pop(0)

# Where the results are on disk, which is under the prefix of a workflow that imports us.
ON_DISK = ResultsFolder(str(workflow.modifier.modify_path(MAIN)))
MANIFEST = Path(ON_DISK.manifest)
if MANIFEST.exists() and json.loads(MANIFEST.read_text())["format_version"] > FORMAT_VERSION:
    raise WorkflowError(f"{MAIN} was written by a later lsfs. Upgrade, or choose another name.")

try:
    WHOLE_CONFIG = with_ablations(config, ABLATIONS)
    STUDY = load_study(WHOLE_CONFIG, SCHEMA)
    check_paper(STUDY)
    check_additions(ADDITIONS, STUDY)
    RECIPES = Recipes(STUDY, MAIN)
    PLAN = Plan(workflow, RECIPES, ON_DISK, USERS_RULES)
    check_outside_rules(USERS_RULES, WHOLE_CONFIG["variants"], ON_DISK)
    SEARCHES = inherited_searches(USERS_RULES, WHOLE_CONFIG["variants"], ON_DISK)
except InputError as error:
    raise WorkflowError(f"The config cannot be used. {error}") from None

# Rule search could make their files too. A ruleorder takes names without a module's additions.
before, _, after = rules.search.rule.name.rpartition("search")
for inherited in SEARCHES:
    workflow.ruleorder(inherited.removeprefix(before).removesuffix(after), "search")

STUDIES, CONTENTS = RECIPES.studies, contents_of(STUDY)
PRIORITIES = search_priorities(STUDIES)
