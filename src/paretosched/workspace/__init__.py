"""A programme through its year: its tables, searches, drafts, versions and exceptions. It knows no HTTP.

`programme.Programme` keeps one programme's folder. The other modules are the things that a chief does with
it. Two rules hold them together:

- Once a version is in force, every schedule is judged by `Programme.judged`, in which the worked nights
  are fact and the accepted exceptions stand.
- Every version is made by `publishing.publish`, which keeps the worked nights, and asks before it undoes an
  agreed swap or breaks a rule.
"""
