format: jb-book
root: index
chapters:
{% for name in study.experiments %}
  - file: experiment-{{ name | safe }}.md
{% endfor %}
  - file: today
  - file: provenance
