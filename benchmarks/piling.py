"""10,000 farms through all six stages against one, as a whole command."""

from harness import command, farm_table, report

for output in ("table", "csv", "json"):
    one, many = (
        command("piling", farm_table(count), "--seal-density", 0.2, "--format", output)[0]
        for count in (1, 10_000)
    )
    report(f"10,000 farms / 1 farm, as {output}", many, one, 5)
