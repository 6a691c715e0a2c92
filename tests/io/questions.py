"""Reading as a user does, who pastes the command in which a question ends."""

import shlex

import lsfs
from lsfs.cli.arguments import make_parser
from lsfs.cli.shared import reading_options


def options_of(flags):
    given = reading_options(make_parser().parse_args(["check", "x", *flags]))
    return {name: value for name, value in given.items() if value is not None}


def proposed_in(question):
    """The file and the options of the command that ends a question, or None for a plain error."""
    command = question.rpartition("\n")[2]
    if not command.startswith("lsfs check "):
        return None
    path, *flags = shlex.split(command)[2:]
    return path, options_of(flags)


def following(path, **options):
    """The shop, and the questions whose commands led to it. A plain error is raised."""
    questions = []
    while True:
        try:
            return lsfs.read_instance(path, **options), questions
        except lsfs.InputError as error:
            if not (proposed := proposed_in(str(error))):
                raise
            assert str(error) not in questions, "The command leads back to its own question."
            questions.append(str(error))
            path, options = proposed
