"""The jobs' colours. The planner's page has them too, and does not wait for matplotlib."""

# All are pale enough for black text. The first ten, after Paul Tol's "light" scheme, are distinct
# with any colour vision. Each later one lies as far as it can from those before it, in CIELAB.
JOB_COLOURS = (
    "#77AADD", "#EE8866", "#EEDD88", "#FFAABB", "#99DDFF", "#44BB99", "#BBCC33", "#CC99CC",
    "#AAAA00", "#DDBB99", "#7788FF", "#88FF99", "#EE55AA", "#449933", "#CC8811", "#00FFFF",
    "#889955", "#FF99FF", "#0099AA", "#EE5566",
)  # fmt: skip
