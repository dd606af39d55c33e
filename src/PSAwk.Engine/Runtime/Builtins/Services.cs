namespace PSAwk.Engine.Runtime;

/// <summary>The built-ins that reach outside the program: files, commands, the clock, translations and extensions.</summary>
internal static class Services
{
    private const string Messages = "LC_MESSAGES";

    public static double Close(Str name, Machine m) => Close(name, (string?)null, m);

    public static double Close(Str name, Str end, Machine m) => end.ToString().ToLowerInvariant() is ("to" or "from") and string which
        ? Close(name, which, m)
        : throw AwkException.Runtime($"close: the second argument must be \"to\" or \"from\", not \"{end}\"");

    public static double Fflush(Machine m)
    {
        m.Channels.FlushAll();
        return 0;
    }

    public static double Fflush(Str name, Machine m)
    {
        try
        {
            if (name.Length == 0 || m.Channels.Flush(name))
            {
                return name.Length == 0 ? Fflush(m) : 0;
            }

            m.Warn($"fflush: '{name}' is not open for writing");
        }
        catch (AwkException error) when (m.Process.Forgives(error, name))
        {
            m.Process.SetError(error);
        }

        return -1;
    }

    public static double System(Str command, Machine m) => m.Channels.RunCommand(command);

    public static double SysTime() => Clock.Now();

    public static double MkTime(Str spec, Machine m) => m.Clock.MakeTime(spec, utc: false);

    public static double MkTime(Str spec, Value utc, Machine m) => m.Clock.MakeTime(spec, Scalars.IsTrue(utc, m));

    public static Str StrFTime(Machine m) => StrFTime(m.Process.Setting("strftime") ?? Str.From(ProcessInfo.DefaultTimeFormat), m);

    public static Str StrFTime(Str format, Machine m) => StrFTime(format, Clock.Now(), m);

    public static Str StrFTime(Str format, double time, Machine m) => StrFTime(format, time, default, m);

    public static Str StrFTime(Str format, double time, Value utc, Machine m)
    {
        // Looking up TZ can make strings of its own, so this one is not made in the scratch buffer.
        var text = new ByteBuffer();
        m.Clock.Format(text, format, time, Scalars.IsTrue(utc, m));
        return new Str(text.Bytes, 0, text.Length);
    }

    public static Str BindTextDomain(Str folder, Machine m) => BindTextDomain(folder, m.Specials.Text(Special.TEXTDOMAIN), m);

    public static Str BindTextDomain(Str folder, Str domain, Machine m) => Str.From(m.Translations.Bind(folder.ToString(), domain.ToString()));

    public static Str DcGetText(Str text, Machine m) => DcGetText(text, m.Specials.Text(Special.TEXTDOMAIN), m);

    public static Str DcGetText(Str text, Str domain, Machine m) => m.Translations.Translate(text, domain.ToString(), Messages);

    public static Str DcGetText(Str text, Str domain, Str category, Machine m) => m.Translations.Translate(text, domain.ToString(), category.ToString());

    public static Str DcNGetText(Str one, Str many, double count, Machine m) => DcNGetText(one, many, count, m.Specials.Text(Special.TEXTDOMAIN), m);

    public static Str DcNGetText(Str one, Str many, double count, Str domain, Machine m) => DcNGetText(one, many, count, domain, Str.From(Messages), m);

    public static Str DcNGetText(Str one, Str many, double count, Str domain, Str category, Machine m) =>
        m.Translations.Translate(one, many, count, domain.ToString(), category.ToString());

    public static double Extension(Str assembly, Str method, Machine m)
    {
        m.Calls.Load(assembly.ToString(), method.ToString());
        return 0;
    }

    private static double Close(Str name, string? end, Machine m)
    {
        try
        {
            double status = m.Channels.Close(name, end);
            m.Process.TakeError();
            return status;
        }
        catch (AwkException error) when (m.Process.Forgives(error, name))
        {
            m.Process.SetError(error);
            return -1;
        }
    }
}
