use rule search as larger with:
    wildcard_constraints:
        variant="larger",
    params:
        variant=ablation("larger", algorithm="insga2", population=50),
