using Witp.Data.Files;
using Witp.Data.Import;
using Witp.Data.Tables;

namespace Witp.Web.Importing;

/// <summary>What to ask about a kind of problem, and how each answer changes the mapping.</summary>
internal sealed record Question(string Text, params (string Text, ImportMapping Mapping)[] Answers)
{
    public static Question About(Remedy remedy, ImportMapping mapping) => remedy switch
    {
        Remedy.Encoding => new("Which language are the files in?", [.. TextEncodings.Common.Select(encoding => (encoding.Label, mapping with { Encoding = encoding.Name }))]),
        Remedy.DecimalMark => new("Do decimals follow a point or a comma?",
            ("A point: 1,234.56", mapping with { DecimalMark = DecimalMark.Point }), ("A comma: 1.234,56", mapping with { DecimalMark = DecimalMark.Comma })),
        Remedy.DateOrder => new("Does the day or the month come first?",
            ("The day: 31/12", mapping with { DateOrder = DateOrder.DayFirst }), ("The month: 12/31", mapping with { DateOrder = DateOrder.MonthFirst })),
        Remedy.Calendar => new("Which periods should the scenario have? You can also choose them below.",
            ("Weeks, over all the dates", mapping with { PeriodDays = 7, StartDate = null, EndDate = null })),
        Remedy.OutsideDates => new("What should happen to rows outside the scenario's periods?",
            ("Leave them out", mapping with { OutsideDates = OutsideDates.Skip }), ("Change the periods to cover them", mapping with { OutsideDates = OutsideDates.Fit })),
        Remedy.FirstPeriod => new("Do the files count periods from 0?", ("Yes, 0 is the first period", mapping with { FirstPeriod = 0 })),
        Remedy.Returns => new("What should happen to returns?",
            ("Leave them out", mapping with { Returns = Returns.Skip }), ("Take them off the same period's demand", mapping with { Returns = Returns.Subtract })),
        Remedy.CreateMissing => new("Create what is missing, with starting values that you can change?", ("Create what is missing", mapping with { CreateMissing = true })),
        Remedy.RoundUpToCases => new("Round demand up to whole cases?", ("Round up", mapping with { RoundUpToCases = true })),
        _ => new("Which table and columns do the files hold? Choose them below."),
    };
}
