using System.Text;
using Witp.Data.Tables;

namespace Witp.Data.Import;

/// <summary>The words that people use for tables, columns and settings. Earlier words in a list win.</summary>
internal static class Headings
{
    private static readonly string[] CodeEndings = ["id", "code", "no", "number", "nr", "nbr", "num", "key"];

    private static readonly Dictionary<string, string> ColumnWords = new()
    {
        ["store"] = "store shop location branch outlet site shipto destination customer",
        ["product"] = "product sku item article material part stockcode upc ean gtin",
        ["vendor"] = "vendor supplier source manufacturer",
        ["period"] = "period week wk weekno weeknumber day date demanddate orderdate salesdate duedate due weekstart weekstarting weekof weekending deliverydate arrivaldate arrival eta invoicedate shipdate month",
        ["quantity"] = "quantity qty units demand forecast forecastqty orderqty orderquantity orderedqty qtyordered quantityordered unitssold qtysold quantitysold salesunits salesqty pieces pcs",
        ["stock.quantity"] = "quantity onhand qtyonhand stockonhand stock openingstock inventory qty units",
        ["truck_cost"] = "costpertruck truckrate fixedcost tripcost costpertrip deliverycost",
        ["cost_per_weight"] = "weightcost costperkg costperlb costperpound freightrate",
        ["lead_time"] = "transittime",
        ["space"] = "storespace storagespace storagecapacity",
        ["weight"] = "unitweight grossweight weightkg weightlb weightlbs",
        ["volume"] = "unitvolume cube",
        ["warehouse_holding_cost"] = "warehouseholding whholdingcost dcholdingcost",
        ["store_holding_cost"] = "storeholding",
        ["case_pack"] = "casesize packsize unitspercase caseqty pack",
        ["safety_stock"] = "minstock minimumstock",
        ["name"] = "description",
        ["vendors.name"] = "vendorname suppliername description",
        ["stores.name"] = "storename locationname shopname description",
        ["products.name"] = "productname itemname description itemdescription productdescription",
        ["closed.name"] = "site location",
        ["truck_costs.name"] = "site lane",
        ["type"] = "sitetype kind",
        ["cost"] = "rate",
        ["setting"] = "parameter key name",
        ["pickers"] = "workers",
        ["permanent"] = "permanentworkers",
        ["temporary"] = "temporaryworkers temps",
    };

    private static readonly Dictionary<string, string> TableWords = new()
    {
        ["settings"] = "setting parameters",
        ["vendors"] = "vendor suppliers supplier",
        ["stores"] = "store shops locations branches",
        ["products"] = "product items skus articles",
        ["demand"] = "demands forecast orders sales",
        ["stock"] = "inventory onhand",
        ["closed"] = "closures holidays",
        ["store_products"] = "safetystock",
        ["inbound"] = "purchaseorders receipts",
        ["outbound"] = "shipments",
        ["workforce"] = "staff crew",
    };

    /// <summary>The letters and digits of a heading in lower case, without a unit in brackets.</summary>
    public static string Plain(string heading)
    {
        var text = Ascii.IsValid(heading) ? heading : heading.Replace('\uFFFE', ' ').Normalize(NormalizationForm.FormKC);
        var plain = new StringBuilder();
        foreach (var letter in text)
        {
            if (letter is '(' or '[' && plain.Length > 0)
            {
                break;
            }
            if (char.IsLetterOrDigit(letter))
            {
                plain.Append(char.ToLowerInvariant(letter));
            }
        }
        return plain.ToString();
    }

    /// <summary>The plain headings that may stand for a column, the best first.</summary>
    public static List<string> For(TableSchema table, Column column)
    {
        List<string> headings = [Plain(column.Name), Plain(column.Label)];
        var words = (ColumnWords.GetValueOrDefault($"{table.Name}.{column.Name}") ?? ColumnWords.GetValueOrDefault(column.Name))?.Split(' ') ?? [];
        var isCode = column.Name is "store" or "product" or "vendor";
        var isOwnCode = isCode && table.KeyCount == 1 && column == table.Columns[0];
        foreach (var word in words)
        {
            headings.Add(word);
            headings.AddRange(isCode ? Array.ConvertAll(CodeEndings, ending => word + ending) : []);
        }
        headings.AddRange(isOwnCode ? ["id", "code"] : []);

        // A name identifies only where there is no code.
        headings.AddRange(isCode ? Array.ConvertAll(words, word => word + "name") : []);
        headings.AddRange(isOwnCode ? ["name"] : []);
        return headings;
    }

    /// <summary>Whether a sheet has a table's own name, or is a further part of it, such as "demand part 2".</summary>
    public static bool Names(string sheet, TableSchema table)
    {
        var plain = sheet.Contains('(', StringComparison.Ordinal) ? "" : Plain(sheet);
        var stem = plain.AsSpan().TrimEnd("0123456789");
        plain = stem.Length < plain.Length && stem.EndsWith("part") ? plain[..(stem.Length - 4)] : plain;
        return plain == Plain(table.Name) || plain == Plain(table.Label);
    }

    /// <summary>The length of the longest word for the table in a sheet's name; 0 if there is none.</summary>
    public static int Hint(string sheet, TableSchema table) =>
        $"{Plain(table.Name)} {Plain(table.Label)} {TableWords.GetValueOrDefault(table.Name)}".Split(' ').Where(Plain(sheet).Contains).Max(word => (int?)word.Length) ?? 0;

    /// <summary>The setting with this name or label.</summary>
    public static Column? Setting(string heading) => SettingSchema.Find(heading)
        ?? SettingSchema.All.FirstOrDefault(setting => Plain(setting.Name) == Plain(heading) || Plain(setting.Label) == Plain(heading));
}
