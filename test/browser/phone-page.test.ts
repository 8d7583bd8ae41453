import { accountServer } from '../support/accounts';
import { launchBrowser } from '../support/browser';

jest.setTimeout(180_000);

test("a phone approves a TV's code, after a wrong password, and shows all text as text", async () => {
  const [tv, browser] = await Promise.all([accountServer(), launchBrowser()]);
  try {
    await tv.addAccount('ann');
    const model = `<img src=x>${'W'.repeat(39)}`;
    const issued = (await tv.get('/dsra/v1/user/deviceRegistrationCode')).body;
    const poll = () =>
      tv.send(
        'PUT',
        '/dsra/v1/user/signOnActivationToken',
        { token: issued.dsraToken },
        { deviceInformation: { device: { hardware: { model } } } },
      );
    await poll();

    const page = await browser.newPage({ viewport: { width: 320, height: 640 }, isMobile: true });
    async function submit(name: string, password: string) {
      await page.getByLabel('User name').fill(name);
      await page.getByLabel('Password').fill(password);
      await page.getByRole('button').click();
    }
    await page.goto(issued.activationUrlComplete);
    expect(await page.locator('bdi').textContent()).toBe(model);
    // The page's own policy lets its style in, and nothing is wider than the phone.
    expect(
      await page.evaluate('[getComputedStyle(document.body).margin, document.documentElement.scrollWidth]'),
    ).toEqual(['0px', 320]);

    await submit('"><b>ann', 'wrong');
    expect(await page.getByRole('alert').textContent()).toBe('The user name or password is wrong.');
    const typed = await Promise.all(
      ['Code', 'User name', 'Password'].map((label) => page.getByLabel(label).inputValue()),
    );
    expect(typed).toEqual([issued.deviceRegistrationCode, '"><b>ann', '']);
    expect((await poll()).status).toBe(204);

    await submit('ann', 'ann');
    expect(await page.getByRole('status').textContent()).toContain(`${model} will sign on as ann`);
    expect((await poll()).status).toBe(200);
  } finally {
    await browser.close();
    await tv.stop();
  }
});
